package org.tokenjump.search.slide;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.Marks;

/**
 * Packs the tokens of both ends into one corner of the graph, until they agree. It takes the
 * vertices by their distance from the corner. Where both ends can bring their nearest token to one,
 * that token stays for good. A whole row may step aside for it, which suits narrow graphs that are
 * nearly full. It never says NO. The graph must be connected.
 */
final class Packing implements Engine {
  /** Well within a thread's stack. */
  private static final int DEEPEST_SHOVE = 1000;

  private static final int TRIES_FOR_A_VERTEX = 4;
  private static final int MOST_CORNERS = 200;

  private final Graph graph;
  private final SlidingEnds ends;
  private final SplittableRandom random;
  private final Shoving shoving;
  private final Marks reached;
  private final int[] via;

  /** The tokens that stay, and their neighbours. */
  private final BitSet settled = new BitSet();

  private int[] order = new int[0];
  private int next;
  private int corners;
  private long work;

  Packing(Instance instance, long seed, Budget budget) {
    this.graph = instance.graph();
    this.ends = new SlidingEnds(instance, budget);
    this.random = new SplittableRandom(seed);
    this.shoving = new Shoving(graph, ends, random, vertex -> !settled.get(vertex));
    this.reached = new Marks(graph.vertexCount());
    this.via = new int[graph.vertexCount()];
  }

  @Override
  public @Nullable Outcome step() {
    work += 10;
    if (ends.difference() == 0) {
      return new Outcome.Yes(ends.moves(), 0, "packing");
    }
    if (next < order.length) {
      settle(order[next++]);
    } else if (corners++ < MOST_CORNERS) {
      beginInAnotherCorner();
    } else {
      return new Outcome.Unknown("the tokens do not pack alike", 0);
    }
    return null;
  }

  @Override
  public long work() {
    return work + ends.work() + shoving.work();
  }

  private void beginInAnotherCorner() {
    ends.undo(0, 0);
    ends.undo(1, 0);
    settled.clear();
    int n = graph.vertexCount();
    int corner = graph.nearest(new int[] {random.nextInt(n)}, n)[n - 1];
    order = graph.nearest(new int[] {corner}, n);
    next = 0;
    work += 40L * n + 8 * graph.edgeCount();
  }

  private void settle(int vertex) {
    int mark = ends.mark(0);
    if (!settled.get(vertex) && bring(0, vertex) && bring(1, vertex)) {
      settled.set(vertex);
      Arrays.stream(graph.neighbours(vertex)).forEach(settled::set);
    } else {
      ends.undo(0, mark);
    }
  }

  private boolean bring(int side, int vertex) {
    int mark = ends.mark(side);
    for (int attempt = 0;
        attempt < TRIES_FOR_A_VERTEX && !ends.set(side).contains(vertex);
        attempt++) {
      IntArrayList path = pathToAToken(side, vertex);
      if (!shoving.pull(side, path, path.size() - 1, 0, DEEPEST_SHOVE)) {
        ends.undo(side, mark);
      }
      shoving.stay();
    }
    return ends.set(side).contains(vertex);
  }

  /** Chance chooses among the nearest. The path is empty if the settled vertices cut off all. */
  private IntArrayList pathToAToken(int side, int vertex) {
    IntArrayList queue = IntArrayList.of(vertex);
    reached.clear();
    reached.add(vertex);
    via[vertex] = -1;
    for (int i = 0; i < queue.size(); i++) {
      int at = queue.getInt(i);
      if (ends.set(side).contains(at)) {
        return Routes.pathTo(at, via);
      }
      int[] around = graph.neighbours(at);
      int first = random.nextInt(around.length);
      for (int j = 0; j < around.length; j++) {
        int neighbour = around[(first + j) % around.length];
        if (!settled.get(neighbour) && reached.add(neighbour)) {
          via[neighbour] = at;
          queue.add(neighbour);
        }
      }
      work += 20 + 6L * around.length;
    }
    return new IntArrayList();
  }
}
