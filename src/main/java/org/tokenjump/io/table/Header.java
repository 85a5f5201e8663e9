package org.tokenjump.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tokenjump.model.Text;

/** Finds columns by their names, whatever their letter case and whatever parts their words. */
public final class Header {
  private static final int MOST_SHOWN = 12;

  private Header() {}

  public static boolean means(String heading, String name) {
    return heading.equalsIgnoreCase(name) || plain(heading).equalsIgnoreCase(plain(name));
  }

  /** Returns the position of the first column with one of these names, or -1. */
  public static int find(List<String> header, String... names) {
    return IntStream.range(0, header.size())
        .filter(i -> Arrays.stream(names).anyMatch(name -> means(header.get(i), name)))
        .findFirst()
        .orElse(-1);
  }

  /** Returns a column's name, or else its position from 1. */
  public static String nameOf(List<String> header, int column) {
    return column < header.size() && !header.get(column).isEmpty()
        ? header.get(column)
        : Integer.toString(column + 1);
  }

  /** Lists names for a message. */
  public static String shown(List<String> names) {
    return names.stream()
        .limit(MOST_SHOWN)
        .map(Text::excerpt)
        .collect(Collectors.joining(", ", "", names.size() > MOST_SHOWN ? ", ..." : ""));
  }

  private static String plain(String name) {
    return name.strip().replace(' ', '_').replace('-', '_');
  }
}
