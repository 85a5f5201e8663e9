package org.tokenjump.model;

import java.util.Arrays;
import java.util.List;

/**
 * One value of {@code --per-phase}: at most so many moves in a phase.
 *
 * @param column the limit holds for each group of vertices with one value there; or if it is empty,
 *     for all
 */
public record PhaseLimit(String column, int most) {
  /** Reads a list such as {@code 20, market=2}. A mistake is an IllegalArgumentException. */
  public static List<PhaseLimit> listOf(String text) {
    return Arrays.stream(text.split(",", -1)).map(String::strip).map(PhaseLimit::of).toList();
  }

  private static PhaseLimit of(String text) {
    if (!text.matches("([^=].*=\\s*)?[1-9]\\d{0,8}")) {
      throw new IllegalArgumentException(
          Text.excerpt(text) + " is no limit of at least one move; write one like 20, or market=2");
    }
    int split = text.lastIndexOf('=');
    return new PhaseLimit(
        text.substring(0, Math.max(0, split)).strip(),
        Integer.parseInt(text.substring(split + 1).strip()));
  }

  @Override
  public String toString() {
    return (column.isEmpty() ? "" : column + "=") + most;
  }
}
