package org.tokenjump.io.table;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tokenjump.io.text.NonValues;
import org.tokenjump.io.text.Numbers;

/** Tells names of vertices from the stray text in a table of numbers. */
final class TextEnds {
  private TextEnds() {}

  /**
   * They are names if most rows have text. Among numbers, a name is a text that several rows have
   * or, under a header that names the ends, one with a digit such as 6_hv.
   */
  static boolean areNames(List<TableRow> rows, EndColumns ends, boolean underHeader) {
    if (rows.stream().allMatch(row -> row.isWhole(ends.source()) && row.isWhole(ends.target()))) {
      return false;
    }
    Function<TableRow, Stream<String>> texts =
        row ->
            Stream.of(row.cell(ends.source()), row.cell(ends.target()))
                .filter(cell -> !cell.isEmpty() && !Numbers.isNumber(cell))
                .distinct();
    if (TableSample.mostly(rows, row -> texts.apply(row).findAny().isPresent())) {
      return true;
    }
    Map<String, Long> counts =
        rows.stream()
            .filter(row -> row.isWhole(ends.source()) || row.isWhole(ends.target()))
            .flatMap(texts)
            .collect(Collectors.groupingBy(text -> text, Collectors.counting()));
    return counts.keySet().stream().allMatch(TextEnds::couldBeAName)
        && counts.entrySet().stream()
            .anyMatch(
                text ->
                    text.getValue() > 1 || (underHeader && text.getKey().matches("\\S*\\d\\S*")));
  }

  private static boolean couldBeAName(String text) {
    return text.matches("(?U)\\w[\\w.:/ -]*+")
        && !NonValues.isPlaceholder(text)
        && !RowFaults.isTotal(text);
  }
}
