package org.tokenjump.io.table;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tokenjump.io.text.Words;
import org.tokenjump.model.Text;

/**
 * The two columns that the user names for the ends: by their names in the header, or by position
 * from 1.
 */
public record Columns(String first, String second) implements Serializable {
  /** A mistake is an IllegalArgumentException. */
  public static Columns parse(String text) {
    List<String> names = Words.split(text.replaceAll("\\s*,\\s*", ",").strip(), ",");
    if (names.size() != 2 || names.get(0).equals(names.get(1))) {
      throw new IllegalArgumentException(
          Text.excerpt(text) + " is not two different columns; write it like source,target or 2,3");
    }
    return new Columns(names.get(0), names.get(1));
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

  private int indexOf(String name, List<String> header) {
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
    return Text.word(first) + "," + Text.word(second);
  }
}
