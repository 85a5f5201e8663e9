package org.tokenjump.io.text;

import java.util.Optional;

/**
 * A line that is not blank, trimmed.
 *
 * @param leadingTabs these stand for empty cells, if the file is a table with tabs between its
 *     cells
 */
public record Line(String text, long number, int leadingTabs) {
  public boolean isComment() {
    return (text.startsWith("#") && !NonValues.beginsWithError(text))
        || text.startsWith("%")
        || statedDelimiter().isPresent();
  }

  /** Excel takes a first line such as {@code sep=;} for the name of the delimiter. */
  public Optional<Character> statedDelimiter() {
    return number == 1 && text.matches("(?i)\"?sep=[,;|]?\"?")
        ? Optional.of((text.replace("\"", "") + "\t").charAt("sep=".length()))
        : Optional.empty();
  }
}
