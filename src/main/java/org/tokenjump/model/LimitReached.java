package org.tokenjump.model;

/** Unwinds work that cannot go on. Its message becomes the reason of an UNKNOWN. */
public final class LimitReached extends RuntimeException {
  public LimitReached(String reason) {
    super(reason, null, false, false);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
