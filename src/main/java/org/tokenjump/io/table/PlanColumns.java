package org.tokenjump.io.table;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tokenjump.io.text.Words;
import org.tokenjump.model.Text;

/**
 * The names of a plan's columns, and the one place that finds them in a header.
 *
 * @param allowed this column is optional only under its usual name
 */
public record PlanColumns(String vertex, String start, String target, String allowed)
    implements Serializable {
  public static final PlanColumns USUAL = new PlanColumns("vertex", "start", "target", "allowed");

  /** A mistake is an IllegalArgumentException. */
  public static PlanColumns parse(String text) {
    List<String> names = Words.split(text.replaceAll("\\s*,\\s*", ",").strip(), ",");
    if (names.size() < 3
        || names.size() > 4
        || text.matches("(?s)(.*,)?\\s*,.*")
        || IntStream.range(0, names.size()).anyMatch(i -> Header.find(names, names.get(i)) != i)) {
      throw new IllegalArgumentException(
          Text.excerpt(text)
              + " is not three or four different names of columns; write it like exam,old_slot,new_slot");
    }
    return new PlanColumns(
        names.get(0), names.get(1), names.get(2), names.size() > 3 ? names.get(3) : USUAL.allowed);
  }

  public String[] required() {
    return allowed.equals(USUAL.allowed)
        ? new String[] {vertex, start, target}
        : new String[] {vertex, start, target, allowed};
  }

  /**
   * Returns the positions of the vertex, the start, the target and, if the header has them, the
   * allowed colours. A mistake is an IllegalArgumentException.
   */
  public int[] in(List<String> header) {
    if (Arrays.stream(required()).anyMatch(name -> Header.find(header, name) < 0)) {
      throw new IllegalArgumentException(lackingIn(header));
    }
    List<String> names = List.of(vertex, start, target, allowed);
    for (String name : names) {
      if (header.stream().filter(heading -> Header.means(heading, name)).count() > 1) {
        throw new IllegalArgumentException(
            "two columns are called " + Text.excerpt(name) + "; keep one");
      }
    }
    return names.stream()
        .mapToInt(name -> Header.find(header, name))
        .filter(at -> at >= 0)
        .distinct()
        .toArray();
  }

  /** Says that a header lacks some of the columns. */
  public String lackingIn(List<String> header) {
    List<String> names = List.of(required());
    return "a plan needs a header with the columns "
        + String.join(", ", names.subList(0, names.size() - 1))
        + " and "
        + names.get(names.size() - 1)
        + (header.isEmpty() ? "" : ", but this one has " + Header.shown(header));
  }

  @Override
  public String toString() {
    return Arrays.stream(required()).map(Text::word).collect(Collectors.joining(","));
  }
}
