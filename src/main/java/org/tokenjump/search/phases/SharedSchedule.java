package org.tokenjump.search.phases;

import org.tokenjump.model.MoveList;

/** The best schedule so far, which the searches for fewer phases share. Any thread may call it. */
public interface SharedSchedule {
  Schedule best();

  /** Groups a legal sequence into phases, and keeps the result if it is better. */
  void offer(MoveList moves);

  /** Notes a proof that no schedule has fewer phases. */
  void noteBound(int phases);

  /** Whether a schedule with fewer phases may exist. */
  boolean isOpen();
}
