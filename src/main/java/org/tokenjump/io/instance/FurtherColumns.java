package org.tokenjump.io.instance;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tokenjump.io.graph.Coordinates;
import org.tokenjump.io.table.EdgeColumns;
import org.tokenjump.io.text.YesNo;

/** The columns of a plan that are passed over, and which of them could have changed the answer. */
final class FurtherColumns {
  private static final int MOST_VALUES = 200;
  private static final Pattern LIKE_A_RULE =
      Pattern.compile(
          "(?i).*(al+ow|permit|domain|option|colou?rs|avail|possib|eligib|forbid|exclu|block|fixed|locked|frozen|gaps).*");

  /** This holds the first distinct cells of each column. */
  private final Map<String, Set<String>> values = new LinkedHashMap<>();

  void add(String column, String cell) {
    Set<String> own = values.computeIfAbsent(column, unused -> new HashSet<>());
    if (own.size() < MOST_VALUES && !cell.isEmpty()) {
      own.add(cell);
    }
  }

  /** Names the columns that are called like a rule, or that hold marks, ranges or colours. */
  Optional<String> doubt(List<PlanTable.Entry> rows) {
    Set<String> colours =
        values.isEmpty()
            ? Set.of()
            : rows.stream()
                .flatMap(row -> Stream.of(row.start(), row.target()))
                .collect(Collectors.toSet());
    List<String> names =
        values.entrySet().stream()
            .filter(column -> couldMatter(column.getKey(), column.getValue(), colours))
            .map(Map.Entry::getKey)
            .toList();
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            EdgeColumns.passedOver("column", names, false)
                + "; if one has the colours that a vertex may take, call it 'allowed' or name it last in --plan-columns");
  }

  static boolean isLikeARule(String name) {
    return LIKE_A_RULE.matcher(name).matches();
  }

  private static boolean couldMatter(String name, Set<String> cells, Set<String> colours) {
    if (isLikeARule(name)) {
      return true;
    }
    boolean isIndexOrPlace =
        name.equals("1")
            || !EdgeColumns.couldMatter(name)
            || Coordinates.NAMES.contains(name.toLowerCase(Locale.ROOT));
    return !isIndexOrPlace
        && !cells.isEmpty()
        && (cells.stream().allMatch(cell -> YesNo.valueOf(cell).isPresent())
            || 2 * cells.stream().filter(cell -> listsColours(cell, colours)).count()
                >= cells.size());
  }

  private static boolean listsColours(String cell, Set<String> colours) {
    return colours.contains(cell)
        || cell.matches("\\d++\\.\\.\\d.*")
        || Stream.of("[,;|\\[\\]{}'\"]++", "[-\\s,;|/\\[\\]{}()'\"]++")
            .flatMap(separator -> Arrays.stream(cell.split(separator)))
            .anyMatch(item -> colours.contains(item.strip()));
  }
}
