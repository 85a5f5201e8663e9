package org.tokenjump.search.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.search.engine.Occupancy;

/** One end as it moves: a set of at least k vertices, and every step that led to it. */
public final class Trail {
  /** The log itself, and what it takes to turn it into moves and tidy those. */
  private static final int BYTES_PER_CHANGE = 40;

  private static final int MOST_LEADS = 4;
  private static final int MOST_OUTPOSTS = 64;
  private static final int LONGEST_WAY = 5000;

  private final Occupancy set;
  private final int tokens;
  private final Budget budget;

  /** A step is the complements of the evicted vertices, and then the vertex that entered. */
  private final IntArrayList log = new IntArrayList();

  private final IntArrayList evicted = new IntArrayList();
  private final BitSet visited;
  private final List<IntArrayList> leads = new ArrayList<>();
  private final List<IntArrayList> outposts = new ArrayList<>();
  private int reserved;

  Trail(Graph graph, int[] end, Budget budget) {
    this.set = new Occupancy(graph, end);
    this.visited = BitSet.valueOf(set.bits());
    this.tokens = end.length;
    this.budget = budget;
  }

  /** The caller must not change the result. */
  public Occupancy set() {
    return set;
  }

  /** Every vertex that the set has ever had, also on ways that were undone. For reading only. */
  public BitSet visited() {
    return visited;
  }

  public int slack() {
    return set.size() - tokens;
  }

  boolean admits(int vertex) {
    return set.admits(vertex, tokens);
  }

  /** Lets an admitted vertex in. Returns what it evicted, which the next step overwrites. */
  IntArrayList enter(int vertex) {
    if (log.size() >= reserved) {
      int more = 64 + reserved / 8;
      budget.reserve((long) more * BYTES_PER_CHANGE);
      reserved += more;
    }
    set.enter(vertex, evicted);
    for (int i = 0; i < evicted.size(); i++) {
      log.add(~evicted.getInt(i));
    }
    log.add(vertex);
    visited.set(vertex);
    return evicted;
  }

  /**
   * The latest pieces of the graph in which the set could be larger, but to which no way is known.
   */
  List<IntArrayList> leads() {
    return leads;
  }

  void addLead(IntArrayList vertices) {
    leads.remove(vertices);
    leads.add(vertices);
    if (leads.size() > MOST_LEADS) {
      leads.remove(0);
    }
  }

  /** The latest ways of slides that reached a new vertex, which is the last of each. */
  List<IntArrayList> outposts() {
    return outposts;
  }

  void addOutpost(IntArrayList way) {
    if (way.size() <= LONGEST_WAY) {
      outposts.add(way);
    }
    if (outposts.size() > MOST_OUTPOSTS) {
      outposts.remove(0);
    }
  }

  /** The present point, to come back to. */
  int mark() {
    return log.size();
  }

  void undoTo(int mark) {
    while (log.size() > mark) {
      int change = log.popInt();
      if (change >= 0) {
        set.remove(change);
      } else {
        set.add(~change);
      }
    }
  }

  /** Visits each vertex that has come or gone since the mark, perhaps more than once. */
  void forEachChangeSince(int mark, IntConsumer action) {
    for (int i = mark; i < log.size(); i++) {
      int change = log.getInt(i);
      action.accept(change >= 0 ? change : ~change);
    }
  }

  /** The vertices that have entered since the mark, in order. */
  IntArrayList entriesSince(int mark) {
    IntArrayList entries = new IntArrayList();
    for (int i = mark; i < log.size(); i++) {
      if (log.getInt(i) >= 0) {
        entries.add(log.getInt(i));
      }
    }
    return entries;
  }

  /** Appends the entries that lead back to the end: the evicted vertices, last first. */
  void retraceInto(IntArrayList entries) {
    for (int i = log.size() - 1; i >= 0; i--) {
      if (log.getInt(i) < 0) {
        entries.add(~log.getInt(i));
      }
    }
  }
}
