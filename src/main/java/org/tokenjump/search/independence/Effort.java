package org.tokenjump.search.independence;

import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;

/** Counts the work, depth and memory of a search, and unwinds it when one runs out. */
public final class Effort {
  private static final long BETWEEN_LOOKS_AT_THE_CLOCK = 1 << 18;

  /** Well within a thread's stack. */
  private static final int DEEPEST = 500;

  private static final long LARGEST_CACHE = 64L << 20;

  /** The search did not finish, and so has shown nothing. Checked, so that no caller forgets. */
  public static final class Spent extends Exception {
    Spent() {
      super(null, null, false, false);
    }
  }

  private final Budget budget;
  private long work;
  private long limit;
  private long nextLook;
  private int depth;
  private long bytesInUse;
  private long bytesHeld;

  /** Half of the budget's memory is for the search, and a quarter for caches. */
  public Effort(Budget budget) {
    this.budget = budget;
  }

  /** Replaces what is left of the allowance. */
  public void allow(long more) {
    limit = work + Math.min(more, Long.MAX_VALUE - work);
  }

  public long work() {
    return work;
  }

  public void spend(long units) throws Spent {
    work += units;
    if (work >= nextLook) {
      nextLook = work + BETWEEN_LOOKS_AT_THE_CLOCK;
      budget.check();
    }
    if (work > limit) {
      throw new Spent();
    }
  }

  /** Counts memory that stays in use until {@link #letGo}. */
  public void hold(long bytes) throws Spent {
    bytesHeld += bytes;
    if (bytesHeld > budget.memoryLeft()) {
      throw new Spent();
    }
  }

  /** Returns how much was held. */
  public long letGo() {
    long held = bytesHeld;
    bytesHeld = 0;
    return held;
  }

  /** Enters a level of the recursion that holds on to a graph and what it peels from it. */
  void descend(Graph graph) throws Spent {
    if (depth == DEEPEST || bytesInUse + bytesOf(graph) > budget.memoryLeft() / 2) {
      throw new Spent();
    }
    depth++;
    bytesInUse += bytesOf(graph);
  }

  void ascend(Graph graph) {
    depth--;
    bytesInUse -= bytesOf(graph);
  }

  long memoryForCaches() {
    return Math.min(LARGEST_CACHE, budget.memoryLeft() / 4);
  }

  private static long bytesOf(Graph graph) {
    return 96L * graph.vertexCount() + 24 * graph.edgeCount();
  }
}
