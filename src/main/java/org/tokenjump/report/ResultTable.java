package org.tokenjump.report;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.records.Planning;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.table.Field;

/** A result as a row of typed cells, for an export or a DataFrame. */
public final class ResultTable {
  public static final BigInteger LARGEST =
      BigInteger.TEN.pow(Field.MOST_DIGITS).subtract(BigInteger.ONE);

  private static final List<Column> COLUMNS =
      Stream.of(
              Column.ALL,
              Column.PLANNING,
              List.of(
                  new Column("lengthText", Field.Type.TEXT, result -> result.decision().length()),
                  new Column("digest", Field.Type.TEXT, result -> result.sizes().digest())))
          .flatMap(List::stream)
          .toList();

  /** The lists of a result, which a flat table has as one text each. */
  public static final List<String> LISTS = List.of("obstacle", "differing", "warnings");

  private ResultTable() {}

  /** The first is the id. */
  public static List<Field> fields() {
    return COLUMNS.stream().map(column -> new Field(column.name(), column.type())).toList();
  }

  /**
   * A length above the largest number stands in 'lengthText' alone, and such a bound is lowered to
   * that number.
   */
  public static List<@Nullable Object> cellsOf(Result result, BigInteger largest) {
    List<@Nullable Object> cells = new ArrayList<>();
    for (Column column : COLUMNS) {
      Object value = column.value().apply(result);
      if (value == null || value.equals("")) {
        cells.add(null);
      } else if (column.type() == Field.Type.TEXT) {
        cells.add(value.toString());
      } else if (value instanceof BigInteger number && number.abs().compareTo(largest) > 0) {
        cells.add(column.name().equals("lowerBound") ? largest : null);
      } else {
        cells.add(value);
      }
    }
    return cells;
  }

  /** Returns the figures of planning jobs, which come last in a row. */
  public static List<Field> figureFields() {
    return Column.OF_JOBS.stream().map(column -> new Field(column.name(), column.type())).toList();
  }

  public static Stream<@Nullable Object> figuresOf(Result result) {
    return Column.OF_JOBS.stream().map(column -> column.value().apply(result));
  }

  /** Each is null if the result has none. */
  public static List<@Nullable List<String>> listsOf(Result result) {
    Planning planning = result.decision().planning();
    return Arrays.asList(
        texts(planning.obstacle()), texts(planning.differing()), texts(result.sizes().warnings()));
  }

  private static @Nullable List<String> texts(@Nullable List<?> values) {
    return values == null || values.isEmpty()
        ? null
        : values.stream().map(String::valueOf).toList();
  }

  /**
   * Returns the columns for seed, limits and what was used, which an export has after all others.
   */
  public static List<Field> usageFields() {
    return Column.OF_USAGE.stream().map(column -> new Field(column.name(), column.type())).toList();
  }

  public static Stream<@Nullable Object> usageOf(Result result) {
    return Column.OF_USAGE.stream().map(column -> column.value().apply(result));
  }
}
