package org.tokenjump.model;

import java.io.Serializable;
import java.util.BitSet;

/**
 * What a recolouring with open ends asks beyond its targets. There a vertex may have no start, as
 * it is new. Its target may be {@link Moves#NOWHERE}, as it is retired, or {@link #ANY}.
 *
 * @param mustLeave the vertices with the target ANY that may not end on their start
 * @param noReturn the vertices that may not move back to their start, as its colour is cleared
 */
public record Goal(boolean isOpen, BitSet mustLeave, BitSet noReturn) implements Serializable {
  /** The target of a vertex that may end on any of its colours. */
  public static final int ANY = -2;

  /** Both ends are colourings of all vertices, without clashes. */
  public static final Goal FIXED = new Goal(false, new BitSet(), new BitSet());
}
