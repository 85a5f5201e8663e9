package org.tokenjump.io.instance;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.FileName;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.graph.Conflicts;
import org.tokenjump.io.graph.NamedGraph;
import org.tokenjump.io.graph.Tables;
import org.tokenjump.io.table.Table;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Text;

/**
 * The rows of a plan: each vertex with what it has at the start and at the target. Every fault is a
 * {@link BadInput}.
 */
public final class PlanTable {
  private static final String[] REQUIRED = {"vertex", "start", "target"};
  private static final String SUFFIX = ".plan";

  /** The cells of one row. The allowed colours are empty if it states none. */
  record Entry(String vertex, String start, String target, String allowed, String file, long line) {
    BadInput fault(String cause) {
      return new BadInput(file, line, cause);
    }

    String warning(String text) {
      return BadInput.locate(file, line, text);
    }

    /** Returns the vertex with its row, for a message. */
    String inWords() {
      return Text.excerpt(vertex) + (line == 0 ? "" : " (row " + line + ")");
    }
  }

  private final List<Entry> entries = new ArrayList<>();
  private final List<Entry> commented = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** Most cells repeat, and are kept once. */
  private final Map<String, String> cellsSeen = new HashMap<>();

  private PlanTable() {}

  /** Whether a name is like NAME.plan.csv, with the ending of any table. */
  public static boolean isNamedLikeOne(String name) {
    FileName split = FileName.of(name);
    return split.stem().toLowerCase(Locale.ROOT).endsWith(SUFFIX)
        && (split.isContainer() || split.ending().matches("csv|tsv|tab|psv|txt|parquet"));
  }

  /** Returns a name without its ending, and without the ".plan" before that if it has one. */
  public static String stemOf(String name) {
    String stem = FileName.of(name).stem();
    return isNamedLikeOne(name) ? stem.substring(0, stem.length() - SUFFIX.length()) : stem;
  }

  /** Whether a file has a plan's header. One that cannot be read has none. */
  public static boolean isOne(ByteSource file) {
    try {
      return !Tables.withColumns(file, REQUIRED).isEmpty();
    } catch (BadInput unreadable) {
      return false;
    }
  }

  /** Reads a file, or all parts of a folder, and returns the instance on a graph. */
  public static NamedInstance read(
      String name, List<? extends ByteSource> parts, Conflicts conflicts, Rule rule) {
    PlanTable plan = new PlanTable();
    parts.stream().filter(part -> parts.size() == 1 || !Tables.isEmpty(part)).forEach(plan::add);
    NamedGraph graph = conflicts.named();
    for (Entry row : plan.commented) {
      if (graph.ids().indexOf(row.vertex) >= 0) {
        plan.entries.add(row);
      } else {
        plan.warnings.add(
            row.warning(
                "this row is taken for a comment; put a name that begins with # or % in quotes"));
      }
    }
    if (plan.entries.isEmpty()) {
      throw new BadInput(name, 1, "the plan has no rows; is the file cut short?");
    }
    return instanceOf(plan.entries, conflicts.withWarnings(plan.warnings), rule);
  }

  static NamedInstance instanceOf(List<Entry> entries, Conflicts conflicts, Rule rule) {
    PlanVertices vertices = PlanVertices.of(entries, conflicts.named(), rule.hasColours());
    return rule.hasColours()
        ? new ColourPlan(vertices, conflicts, rule).instance()
        : TokenPlan.instance(vertices, rule);
  }

  /**
   * Writes two colourings of the vertices from 1, each of which may take the colours from 1 to the
   * last.
   */
  public static void write(
      long vertices, LongUnaryOperator start, LongUnaryOperator target, int lastColour, Writer out)
      throws IOException {
    out.write("vertex,start,target,allowed\n");
    for (long vertex = 1; vertex <= vertices; vertex++) {
      out.write(
          vertex
              + ","
              + start.applyAsLong(vertex)
              + ","
              + target.applyAsLong(vertex)
              + ",1.."
              + lastColour
              + "\n");
    }
  }

  private void add(ByteSource file) {
    List<Table> tables = Tables.withColumns(file, REQUIRED);
    if (tables.size() != 1) {
      throw new BadInput(
          file.name(),
          1,
          tables.isEmpty()
              ? "a plan needs a header with the columns vertex, start and target"
              : "several sheets have a plan; keep one in each file");
    }
    Table table = tables.get(0);
    int[] columns =
        Stream.of("vertex", "start", "target", "allowed")
            .mapToInt(table::column)
            .filter(column -> column >= 0)
            .toArray();
    for (int column = 0; column < table.header().size(); column++) {
      String heading = table.header().get(column).strip();
      if (heading.matches("(?i)vertex|start|target|allowed") && table.column(heading) != column) {
        throw new BadInput(
            file.name(), 1, "two columns are called " + Text.excerpt(heading) + "; keep one");
      }
      if (columns.length == REQUIRED.length
          && heading.matches("(?i).*(al+ow|permit|domain|option|colou?rs).*")) {
        warnings.add(
            BadInput.locate(
                file.name(),
                1,
                "the column "
                    + Text.excerpt(heading)
                    + " is passed over; if it has the colours that a vertex may take, call it 'allowed'"));
      }
    }
    table.forEachRow(
        columns,
        (cells, line, isCommented) -> {
          (isCommented ? commented : entries)
              .add(
                  new Entry(
                      cells[0],
                      once(cells[1]),
                      once(cells[2]),
                      cells.length > 3 ? once(cells[3]) : "",
                      file.name(),
                      line));
          InputLimits.checkFitsInMemory(file.name(), 3L * entries.size(), 0);
        });
  }

  private String once(String cell) {
    return cellsSeen.computeIfAbsent(cell, String::strip);
  }
}
