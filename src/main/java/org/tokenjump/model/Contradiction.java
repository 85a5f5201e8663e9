package org.tokenjump.model;

/**
 * Two results about one instance that cannot both hold. One of our proofs is wrong, so neither is
 * given.
 */
public final class Contradiction extends IllegalStateException {
  /** Every reason that tells of a fault of ours begins like this. */
  public static final String INTERNAL_ERROR = "internal error, please report it: ";

  public Contradiction(String first, String second) {
    super("contradiction: " + first + ", but " + second);
  }
}
