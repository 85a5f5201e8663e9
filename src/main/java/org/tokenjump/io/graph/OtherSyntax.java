package org.tokenjump.io.graph;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tokenjump.io.table.TableLayout;
import org.tokenjump.io.table.TableRow;
import org.tokenjump.io.table.TableSample;
import org.tokenjump.io.text.Numbers;

/** Tells from the text of its cells that a table is written in some other language than CSV. */
final class OtherSyntax {
  /** Signs alone, the end of a statement or of a key, or a pair in one cell. */
  private static final Pattern DEBRIS =
      Pattern.compile("(?s)\\p{Punct}++|.*[;:,]|.*(--|->|\\w[;|]\\w).*");

  private static final Pattern POSITION = Pattern.compile("\\(\\d++, ?\\d++\\)");

  private OtherSyntax() {}

  static boolean isUnbalanced(String name) {
    return Stream.of("()", "[]", "{}")
        .anyMatch(pair -> count(name, pair.charAt(0)) != count(name, pair.charAt(1)));
  }

  private static long count(String text, char sign) {
    return text.chars().filter(c -> c == sign).count();
  }

  /**
   * The first row whose ends are no names, if the table has many such, or one that is cut at a
   * space.
   */
  static Optional<TableRow> in(List<TableRow> rows, TableLayout layout) {
    Predicate<TableRow> cut =
        row ->
            isBare(row) && (isUnbalanced(layout.source(row)) || isUnbalanced(layout.target(row)));
    Predicate<TableRow> odd =
        cut.or(row -> isBare(row) && hasOddEnd(layout.source(row), layout.target(row)));
    return TableSample.mostly(rows, odd)
        ? rows.stream().filter(odd).findFirst()
        : rows.stream()
            .filter(row -> layout.dialect().bySpaces() && row.width() > 2)
            .filter(cut)
            .findFirst();
  }

  /** What stands in quotes is a name, whatever it looks like. */
  private static boolean isBare(TableRow row) {
    return row.line().text().indexOf('"') < 0;
  }

  /** SciPy and MATLAB print the position of an entry, and then its value. */
  private static boolean hasOddEnd(String source, String target) {
    return DEBRIS.matcher(source).matches()
        || DEBRIS.matcher(target).matches()
        || target.startsWith("{")
        || (POSITION.matcher(source).matches() && Numbers.isNumber(target));
  }
}
