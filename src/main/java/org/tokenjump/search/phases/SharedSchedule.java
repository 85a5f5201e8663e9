package org.tokenjump.search.phases;

/** The best schedule so far, which the searches for fewer phases share. Any thread may call it. */
public interface SharedSchedule extends PhaseBoard {
  Schedule best();

  /** Whether a schedule with fewer phases may exist. */
  boolean isOpen();

  /** Whether one with fewer moves, or a lower price, may. */
  boolean hasSpareMoves();
}
