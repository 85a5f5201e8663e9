package org.tokenjump.model;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** A figure by which two answers for one instance are compared. */
public enum Cost {
  /** The most tokens that wait off the graph at once. */
  PARKING,
  PHASES,
  MOVES;

  /** An answer, as far as its costs go. */
  public interface Bearer {
    /** Returns null if the answer does not have this cost, as a sequence without phases. */
    @Nullable BigInteger cost(Cost kind);
  }
}
