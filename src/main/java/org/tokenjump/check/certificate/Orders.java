package org.tokenjump.check.certificate;

import it.unimi.dsi.fastutil.objects.ObjectOpenCustomHashSet;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Subinstance;

/**
 * The orders in which the target's vertices can first be reached from a state. By then, all tokens
 * beside them have moved, and each of those beyond the number of the vertices is one move more than
 * the misplaced tokens need. The <i>slack</i> is how many more such moves are allowed. The
 * <i>rest</i> has the vertices that are not reached yet, and the tokens that have not had to move.
 */
record Orders(BitGraph graph, long[] target) {
  private record Stage(long[] rest, int slack) {}

  /**
   * Whether some order never takes more than so many moves beyond those of the misplaced tokens.
   */
  static boolean exists(Instance whole, int excess, Budget budget) {
    Instance instance =
        Subinstance.of(
                whole,
                IntStream.concat(Arrays.stream(whole.leaving()), Arrays.stream(whole.arriving()))
                    .sorted()
                    .toArray())
            .instance();
    BitGraph graph = new BitGraph(instance.graph(), budget);
    Orders orders = new Orders(graph, graph.setOf(instance.target()));
    long[] first = graph.all().clone();
    Deque<Stage> open =
        new ArrayDeque<>(
            List.of(new Stage(first, excess + orders.takeCheap(first, orders.waiting(first)))));
    Set<long[]> seen = new ObjectOpenCustomHashSet<>(BitGraph.BY_BITS);
    while (!open.isEmpty()) {
      budget.check();
      Stage stage = open.pop();
      long[] waiting = orders.waiting(stage.rest);
      if (BitGraph.next(waiting, 0) < 0) {
        return true;
      }
      for (int vertex = BitGraph.next(waiting, 0);
          vertex >= 0;
          vertex = BitGraph.next(waiting, vertex + 1)) {
        int slack = stage.slack + 1 - orders.blockers(vertex, stage.rest);
        if (slack >= 0) {
          long[] rest = stage.rest.clone();
          long[] touched = new long[rest.length];
          orders.take(vertex, rest, touched);
          slack += orders.takeCheap(rest, touched);
          if (seen.add(rest)) {
            graph.reserveSet();
            open.push(new Stage(rest, slack));
          }
        }
      }
    }
    return false;
  }

  /**
   * Whether an order from this state can go on within the slack, as far as its first step that
   * costs anything.
   */
  boolean canBegin(long[] state, int slack) {
    long[] rest = new long[state.length];
    Arrays.setAll(rest, i -> state[i] ^ target[i]);
    int left = slack + takeCheap(rest, waiting(rest));
    long[] waiting = waiting(rest);
    int vertex = BitGraph.next(waiting, 0);
    boolean isDone = vertex < 0;
    while (vertex >= 0 && blockers(vertex, rest) - 1 > left) {
      vertex = BitGraph.next(waiting, vertex + 1);
    }
    return isDone || vertex >= 0;
  }

  /**
   * A vertex with at most one token in its way never costs slack, now or later, so it is taken at
   * once. Returns the slack that is won.
   */
  private int takeCheap(long[] rest, long[] toTest) {
    int won = 0;
    for (int vertex = BitGraph.next(toTest, 0); vertex >= 0; vertex = BitGraph.next(toTest, 0)) {
      BitGraph.flip(toTest, vertex);
      int blockers = blockers(vertex, rest);
      if (blockers <= 1) {
        won += 1 - blockers;
        take(vertex, rest, toTest);
      }
    }
    return won;
  }

  /**
   * Takes a vertex and its blockers out of the rest, and notes the vertices that have lost a
   * blocker.
   */
  private void take(int vertex, long[] rest, long[] touched) {
    BitGraph.flip(rest, vertex);
    long[] around = graph.row(vertex);
    for (int word = 0; word < rest.length; word++) {
      for (long tokens = around[word] & rest[word]; tokens != 0; tokens &= tokens - 1) {
        long[] freed = graph.row(64 * word + Long.numberOfTrailingZeros(tokens));
        for (int i = 0; i < rest.length; i++) {
          touched[i] |= freed[i] & rest[i];
        }
      }
      rest[word] &= ~around[word];
    }
  }

  private int blockers(int vertex, long[] rest) {
    long[] around = graph.row(vertex);
    int count = 0;
    for (int i = 0; i < rest.length; i++) {
      count += Long.bitCount(around[i] & rest[i]);
    }
    return count;
  }

  private long[] waiting(long[] rest) {
    long[] waiting = new long[rest.length];
    for (int i = 0; i < rest.length; i++) {
      waiting[i] = rest[i] & target[i];
    }
    return waiting;
  }
}
