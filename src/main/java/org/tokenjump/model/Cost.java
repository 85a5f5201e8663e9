package org.tokenjump.model;

import java.math.BigInteger;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A figure by which two answers for one instance are compared. */
public enum Cost {
  /** By how many phases the moves miss their limits. Only an answer where this is 0 is a YES. */
  OVERDUE,
  /** The most tokens that wait off the graph at once. */
  PARKING,
  /** The vertices that ever wait off the graph, or the sum of their prices. */
  PARKED,
  /** The most moves that must be made at one instant. */
  TOGETHER,
  PHASES,
  /** The sum over all moves of the price of the vertex that moves. */
  PRICE,
  MOVES;

  /** Returns the word for this cost in records and certificates. */
  public String word() {
    return this == PRICE ? "cost" : name().toLowerCase(Locale.ROOT);
  }

  /** An answer, as far as its costs go. */
  public interface Bearer {
    /** Returns null if the answer does not have this cost, as a sequence without phases. */
    @Nullable BigInteger cost(Cost kind);
  }
}
