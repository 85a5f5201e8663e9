package org.tokenjump.search.shorten;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.tokenjump.model.Instance;

/**
 * A quick bound on the detours that a state still needs: the first step of the {@link OrderBound}.
 * It looks at the edges to the target's vertices alone, which go by their position in the target.
 */
final class DetoursAhead {
  private final int[] target;
  private final int[][] targetsBeside;

  /**
   * For each target vertex, how many tokens are beside it, and the exclusive or of their vertices.
   */
  private final int[] blockers;

  private final int[] blockersMixed;
  private final IntArrayList missing = new IntArrayList();
  private final IntArrayList waiting = new IntArrayList();
  private final IntArrayList lifted = new IntArrayList();
  private long work;

  DetoursAhead(Instance instance) {
    this.target = instance.target();
    this.blockers = new int[target.length];
    this.blockersMixed = new int[target.length];
    IntArrayList[] beside = new IntArrayList[instance.positions()];
    Arrays.setAll(beside, unused -> new IntArrayList(0));
    for (int i = 0; i < target.length; i++) {
      for (int neighbour : instance.graph().neighbours(target[i])) {
        beside[neighbour].add(i);
      }
    }
    this.targetsBeside = Arrays.stream(beside).map(IntArrayList::toIntArray).toArray(int[][]::new);
    this.work = 50L * instance.positions();
  }

  long work() {
    return work;
  }

  /** The tokens ascend. */
  void standAt(int[] tokens) {
    Arrays.fill(blockers, 0);
    Arrays.fill(blockersMixed, 0);
    missing.clear();
    for (int i = 0, token = 0; i < target.length; i++) {
      while (token < tokens.length && tokens[token] < target[i]) {
        token++;
      }
      if (token == tokens.length || tokens[token] != target[i]) {
        missing.add(i);
      }
      change(tokens[i], 1);
    }
  }

  /** Returns the bound for the state after one more move. */
  int after(int from, int to) {
    change(from, -1);
    change(to, 1);
    waiting.clear();
    for (int i = 0; i < missing.size(); i++) {
      if (target[missing.getInt(i)] != to) {
        waiting.add(missing.getInt(i));
      }
    }
    int left = Arrays.binarySearch(target, from);
    if (left >= 0) {
      waiting.add(left);
    }
    int bound = takeCheapVertices();
    while (!lifted.isEmpty()) {
      change(lifted.popInt(), 1);
    }
    change(to, -1);
    change(from, 1);
    return bound;
  }

  /**
   * Takes each vertex with at most one blocker. The next one then has to have all but one of its
   * blockers out of the way.
   */
  private int takeCheapVertices() {
    int spare = 0;
    int fewest = 0;
    for (int before = -1; waiting.size() != before; ) {
      before = waiting.size();
      fewest = Integer.MAX_VALUE;
      work += 4L * before;
      for (int i = before - 1; i >= 0; i--) {
        int vertex = waiting.getInt(i);
        if (blockers[vertex] > 1) {
          fewest = Math.min(fewest, blockers[vertex]);
          continue;
        }
        if (blockers[vertex] == 0) {
          spare++;
        } else {
          lifted.add(blockersMixed[vertex]);
          change(blockersMixed[vertex], -1);
        }
        waiting.set(i, waiting.topInt());
        waiting.popInt();
      }
    }
    return waiting.isEmpty() ? 0 : Math.max(0, fewest - 1 - spare);
  }

  private void change(int token, int by) {
    for (int vertex : targetsBeside[token]) {
      blockers[vertex] += by;
      blockersMixed[vertex] ^= token;
    }
    work += 4 + 3L * targetsBeside[token].length;
  }
}
