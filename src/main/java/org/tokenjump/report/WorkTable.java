package org.tokenjump.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.graph.Coordinates;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.instance.PlanCells;
import org.tokenjump.io.table.Field;
import org.tokenjump.model.Text;

/**
 * The table of {@code export --moves} and {@code solve-one --csv}: a row for each move, with the
 * plan's other columns at its end.
 */
public final class WorkTable {
  private static final Pattern INTEGER = Pattern.compile("0|-?[1-9]\\d{0,14}");
  private static final Pattern DECIMAL = Pattern.compile("-?(0|[1-9]\\d{0,14})\\.\\d++");
  private static final int MOST_DIGITS = 15;

  private static final List<Field> OWN =
      List.of(
          new Field("run", Field.Type.TEXT),
          new Field("id", Field.Type.TEXT),
          new Field("phase", Field.Type.INTEGER),
          new Field("step", Field.Type.INTEGER),
          new Field("vertex", Field.Type.INTEGER),
          new Field("from", Field.Type.INTEGER),
          new Field("to", Field.Type.INTEGER),
          new Field("temporary", Field.Type.TRUTH),
          new Field("group", Field.Type.INTEGER),
          new Field("waitsFor", Field.Type.TEXT));

  private static final int FROM = 5;
  private static final int TO = 6;

  private final Consumer<Consumer<Solved>> plans;
  private final List<Field> fields = new ArrayList<>(OWN);
  private final Set<Integer> withText = new HashSet<>();
  private final Set<Integer> withDecimals = new HashSet<>();
  private boolean isAscii = true;

  private WorkTable(Consumer<Consumer<Solved>> plans) {
    this.plans = plans;
  }

  /**
   * Goes through all plans once, to find the columns and their types. So a damaged run is found
   * before anything is written.
   */
  public static FlatTable of(Consumer<Consumer<Solved>> plans) {
    WorkTable table = new WorkTable(plans);
    table.forEachRow(table::survey);
    if (table.withText.contains(FROM) || table.withText.contains(TO)) {
      table.withText.addAll(List.of(FROM, TO));
    }
    table.withDecimals.removeAll(table.withText);
    Stream.concat(table.withText.stream(), table.withDecimals.stream())
        .forEach(
            column ->
                table.fields.set(
                    column, new Field(table.fields.get(column).name(), Field.Type.TEXT)));
    return new FlatTable(table.fields, table.withDecimals, table.isAscii, table::forEachRow);
  }

  /**
   * Returns the names that a plan's columns have in the table. One that is taken gets "plan_" in
   * front.
   */
  static List<String> namesOf(PlanCells cells) {
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    OWN.forEach(field -> taken.add(field.name()));
    List<String> names = new ArrayList<>();
    for (String column : cells.columns()) {
      String name = column;
      while (!taken.add(name)) {
        name = "plan_" + name;
      }
      names.add(name);
    }
    return names;
  }

  /**
   * Whether a cell of a plan means the same as a number. A code such as 1.10 does not, but a
   * coordinate does.
   */
  static boolean isNumber(String column, String cell) {
    return INTEGER.matcher(cell).matches()
        || (DECIMAL.matcher(cell).matches()
            && (Coordinates.NAMES.contains(column.toLowerCase(Locale.ROOT))
                || (!cell.endsWith("0") && cell.length() <= MOST_DIGITS)));
  }

  private void survey(List<@Nullable Object> row) {
    isAscii &= FlatTable.isAscii(row);
    for (int i = 0; i < row.size(); i++) {
      if (row.get(i) instanceof String text
          && !withText.contains(i)
          && !INTEGER.matcher(text).matches()) {
        (i >= OWN.size() && isNumber(fields.get(i).name(), text) ? withDecimals : withText).add(i);
      }
    }
  }

  private void forEachRow(Consumer<List<@Nullable Object>> sink) {
    plans.accept(
        solved -> {
          NamedInstance named = solved.named();
          PlanCells cells = named == null ? PlanCells.NONE : named.account().cells().get();
          int[] places = namesOf(cells).stream().mapToInt(this::placeOf).toArray();
          WorkList.forEach(
              solved,
              entry -> {
                List<@Nullable Object> row =
                    new ArrayList<>(List.of(solved.run(), solved.result().id()));
                row.addAll(entry.numbered().cells());
                row.add(entry.temporary());
                row.add(entry.group() == 0 ? null : entry.group());
                row.add(
                    named == null || entry.waits().isEmpty()
                        ? null
                        : entry.waits().stream()
                            .map(wait -> Text.word(named.ids().vertices().label(wait.vertex())))
                            .collect(Collectors.joining(" ")));
                row.addAll(Collections.nCopies(fields.size() - row.size(), null));
                for (int column = 0; column < places.length; column++) {
                  String cell = cells.cell(entry.vertex(), column);
                  row.set(places[column], cell.isEmpty() ? null : cell);
                }
                sink.accept(row);
              });
        });
  }

  private int placeOf(String name) {
    for (int place = 0; place < fields.size(); place++) {
      if (fields.get(place).name().equalsIgnoreCase(name)) {
        return place;
      }
    }
    fields.add(new Field(name, Field.Type.INTEGER));
    return fields.size() - 1;
  }
}
