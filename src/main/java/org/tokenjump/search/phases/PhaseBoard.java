package org.tokenjump.search.phases;

import org.tokenjump.model.Bound;
import org.tokenjump.model.MoveList;

/** Takes what the searches for phases find. Any thread may call it. */
public interface PhaseBoard {
  /** Groups a legal sequence into phases, and keeps the result if it is better. */
  void offer(MoveList moves);

  /** Notes a proof that no schedule has fewer phases. */
  void noteBound(Bound phases);

  /** Returns the highest bound that is noted. */
  int bound();
}
