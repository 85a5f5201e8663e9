package org.tokenjump.io.text;

import java.util.Optional;
import java.util.regex.Pattern;

/** The ways in which a cell says yes or no. */
public final class YesNo {
  private static final Pattern SET =
      Pattern.compile("(?i)1(\\.0)?|x|yes|true|[\u2713\u2714\u00d7]");
  private static final Pattern UNSET = Pattern.compile("(?i)|0(\\.0)?|no|false");

  private YesNo() {}

  /** Returns nothing for a cell that is no mark. An empty one says no. */
  public static Optional<Boolean> valueOf(String cell) {
    return SET.matcher(cell).matches()
        ? Optional.of(true)
        : UNSET.matcher(cell).matches() ? Optional.of(false) : Optional.empty();
  }
}
