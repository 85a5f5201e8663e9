package org.tokenjump.search.phases;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.BitSet;
import org.tokenjump.model.Problem;

/** Allows at most so many moves in a phase. */
public final class PerPhase implements Constraint {
  private final long most;
  private final Problem problem;
  private final Int2IntOpenHashMap movesIn = new Int2IntOpenHashMap();
  private final BitSet full = new BitSet();

  public PerPhase(long most, Problem problem) {
    this.most = most;
    this.problem = problem;
  }

  @Override
  public int earliest(int from, int to, int notBefore) {
    return full.nextClearBit(notBefore);
  }

  @Override
  public void book(int from, int to, int phase) {
    full.set(phase, movesIn.addTo(phase, 1) + 1 == most);
  }

  @Override
  public int fewestPhases() {
    return (int) -Math.floorDiv(-problem.misplaced(), most);
  }
}
