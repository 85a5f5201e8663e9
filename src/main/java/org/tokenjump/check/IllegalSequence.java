package org.tokenjump.check;

/** A sequence breaks the rules. The message names its first fault. */
public final class IllegalSequence extends RuntimeException {
  public IllegalSequence(String message) {
    super(message);
  }
}
