package org.tokenjump.io.graph;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.table.Columns;
import org.tokenjump.io.table.PlanColumns;
import org.tokenjump.io.table.TableLayout;

/** What the user says about graph files and plans, where their content and ending leave doubt. */
public record Reading(
    @Nullable GraphFormat format, @Nullable Columns columns, @Nullable PlanColumns planColumns)
    implements Serializable {
  public static final Reading AUTO = new Reading(null, null);
  public static final String FORMAT = "graph-format";
  public static final String COLUMNS = "columns";
  public static final String PLAN_COLUMNS = "plan-columns";

  public Reading(@Nullable GraphFormat format, @Nullable Columns columns) {
    this(format, columns, null);
  }

  /** Takes the options about reading from a map by flag name, and ignores the others. */
  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public static Reading of(Map<String, String> options) {
    return new Reading(
        Optional.ofNullable(options.get(FORMAT)).map(GraphFormat::parse).orElse(null),
        Optional.ofNullable(options.get(COLUMNS)).map(Columns::parse).orElse(null),
        Optional.ofNullable(options.get(PLAN_COLUMNS)).map(PlanColumns::parse).orElse(null));
  }

  /** Takes what this leaves unsaid from another. */
  public Reading or(Reading other) {
    Map<String, String> options = other.byName();
    options.putAll(byName());
    return of(options);
  }

  @JsonValue
  public Map<String, String> byName() {
    Map<String, String> options = new TreeMap<>();
    if (format != null) {
      options.put(FORMAT, format.label());
    }
    if (columns != null) {
      options.put(COLUMNS, columns.toString());
    }
    if (planColumns != null) {
      options.put(PLAN_COLUMNS, planColumns.toString());
    }
    return options;
  }

  public boolean speaksOfGraphs() {
    return format != null || columns != null;
  }

  public PlanColumns aboutPlans() {
    return planColumns == null ? PlanColumns.USUAL : planColumns;
  }

  /** The format that the user has stated. Choosing between ids and labels states none. */
  Optional<GraphFormat> statedFormat() {
    return Optional.ofNullable(format)
        .filter(any -> any != GraphFormat.NODE_IDS && any != GraphFormat.NODE_LABELS);
  }

  boolean byIds() {
    return format == GraphFormat.NODE_IDS || format == GraphFormat.GML_IDS;
  }

  boolean byLabels() {
    return format == GraphFormat.NODE_LABELS || format == GraphFormat.GML_LABELS;
  }

  TableLayout.Stated aboutTables() {
    return new TableLayout.Stated(
        columns,
        format == GraphFormat.EDGES || format == GraphFormat.NAMES,
        format == GraphFormat.NAMES);
  }
}
