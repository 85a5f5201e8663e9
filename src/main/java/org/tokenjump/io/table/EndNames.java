package org.tokenjump.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the pairs of columns whose names are those of an edge's two ends. */
final class EndNames {
  private static final int MOST_COLUMNS = 256;
  private static final List<String> PLAIN =
      List.of(
          "source target",
          "source destination",
          "source dest",
          "src dst",
          "src dest",
          "src tgt",
          "src trg",
          "src target",
          "from to",
          "origin destination",
          "u v");

  /** These are ends beside a word for a vertex, and may be anything else alone. */
  private static final List<String> VAGUE =
      List.of(
          "start end",
          "init term",
          "tail head",
          "first second",
          "left right",
          "parent child",
          "1 2",
          "0 1",
          "a b",
          "i j");

  /**
   * @param sure whether the names can hardly mean anything else
   */
  record NamePair(int source, int target, boolean sure) {}

  private EndNames() {}

  /** Returns the header's pairs of names for ends, from left to right. */
  static List<NamePair> in(List<String> header) {
    List<String> names =
        header.stream()
            .limit(MOST_COLUMNS)
            .map(name -> name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", ""))
            .toList();
    List<NamePair> pairs = new ArrayList<>();
    int source = early(names, "source|src|from|u|node1|fromnodeid");
    int target = early(names, "target|dst|dest|destination|to|v|node2|tonodeid");
    if (source >= 0 && target >= 0) {
      pairs.add(new NamePair(source, target, true));
    }
    for (int column = 0; column < names.size(); column++) {
      for (String roles : Stream.concat(PLAIN.stream(), VAGUE.stream()).toList()) {
        pairOf(names, column, roles)
            .filter(pair -> pairs.stream().noneMatch(known -> known.source == pair.source))
            .ifPresent(pairs::add);
      }
    }
    return pairs;
  }

  private static int early(List<String> names, String pattern) {
    return IntStream.range(0, Math.min(3, names.size()))
        .filter(i -> names.get(i).matches(pattern))
        .findFirst()
        .orElse(-1);
  }

  /** The role stands before or after a rest that both names share, as in from_id or node_1. */
  private static Optional<NamePair> pairOf(List<String> names, int column, String roles) {
    String name = names.get(column);
    String own = roles.substring(0, roles.indexOf(' '));
    String other = roles.substring(own.length() + 1);
    boolean before = name.startsWith(own);
    if (!before && !name.endsWith(own)) {
      return Optional.empty();
    }
    String rest =
        before ? name.substring(own.length()) : name.substring(0, name.length() - own.length());
    int target = names.indexOf(before ? other + rest : rest + other);
    boolean sure =
        rest.matches("(node|vertex)(id)?|id") || (rest.isEmpty() && PLAIN.contains(roles));
    return target < 0 ? Optional.empty() : Optional.of(new NamePair(column, target, sure));
  }
}
