package org.tokenjump.io.table;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tokenjump.io.text.Words;
import org.tokenjump.model.Text;

/**
 * The columns that the user names for the ends of an edge: by their names in the header, or by
 * position from 1.
 *
 * @param further under recolouring, the column of the gap or those of the two colours; and
 *     otherwise none
 */
public record Columns(String first, String second, List<String> further) implements Serializable {
  public Columns(String first, String second) {
    this(first, second, List.of());
  }

  /** A mistake is an IllegalArgumentException. */
  public static Columns parse(String text) {
    List<String> names = Words.split(text.replaceAll("\\s*,\\s*", ",").strip(), ",");
    if (names.size() < 2 || names.size() > 4 || Set.copyOf(names).size() < names.size()) {
      throw new IllegalArgumentException(
          Text.excerpt(text)
              + " is not two different columns; write it like source,target or 2,3, or under --rule recolour like U,V,GAP or U,A,V,B");
    }
    return names.size() == 4
        ? new Columns(names.get(0), names.get(2), List.of(names.get(1), names.get(3)))
        : new Columns(names.get(0), names.get(1), List.copyOf(names.subList(2, names.size())));
  }

  /** There is no position 0, so 0,1 are the names that pandas gives. */
  public boolean byName() {
    return !isPosition(first) || !isPosition(second);
  }

  /** Returns nothing if the header lacks one of the names. */
  public Optional<EndColumns> in(List<String> header) {
    int source = indexOf(first, header);
    int target = indexOf(second, header);
    return source < 0 || target < 0 || source == target
        ? Optional.empty()
        : Optional.of(new EndColumns(source, target, false));
  }

  /** Returns the position from 0 of one of these columns, or -1 if the header lacks its name. */
  public int indexOf(String name, List<String> header) {
    if (byName() && header.contains(name)) {
      return header.indexOf(name);
    }
    return isPosition(name)
        ? Integer.parseInt(name) - 1
        : IntStream.range(0, header.size())
            .filter(i -> header.get(i).equalsIgnoreCase(name))
            .findFirst()
            .orElse(-1);
  }

  private static boolean isPosition(String name) {
    return name.matches("[1-9]\\d{0,5}");
  }

  @Override
  public String toString() {
    Stream<String> names =
        further.size() == 2
            ? Stream.of(first, further.get(0), second, further.get(1))
            : Stream.concat(Stream.of(first, second), further.stream());
    return names.map(Text::word).collect(Collectors.joining(","));
  }
}
