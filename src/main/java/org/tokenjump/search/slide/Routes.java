package org.tokenjump.search.slide;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.Marks;
import org.tokenjump.search.engine.Occupancy;

/**
 * Slides tokens along cheap paths to where the other end has one, and has those beside the path
 * step aside meanwhile. Where that keeps failing, it shakes the tokens nearby. It never says NO.
 * The graph must be connected. A path costs one shortest-path search. The method is our own.
 */
final class Routes implements Engine {
  private static final int DEEPEST_SHOVE = 3;
  private static final int COST_OF_A_BLOCKER = 3;
  private static final long PATIENCE_PER_EDGE = 200_000;

  private final Graph graph;
  private final SlidingEnds ends;
  private final SplittableRandom random;
  private final Marks reached;
  private final int[] via;
  private final LongHeapPriorityQueue open = new LongHeapPriorityQueue();

  private final Shoving shoving;

  private int failures;
  private int narrowest = Integer.MAX_VALUE;
  private long lastProgress;
  private long work;

  Routes(Instance instance, long seed, Budget budget) {
    this.graph = instance.graph();
    this.ends = new SlidingEnds(instance, budget);
    this.random = new SplittableRandom(seed);
    this.reached = new Marks(graph.vertexCount());
    this.via = new int[graph.vertexCount()];
    this.shoving = new Shoving(graph, ends, random, vertex -> true);
  }

  @Override
  public @Nullable Outcome step() {
    int before = ends.difference();
    if (before == 0) {
      return new Outcome.Yes(ends.moves(), 0, "routes");
    }
    if (before < narrowest) {
      narrowest = before;
      lastProgress = work();
    } else if (work() - lastProgress > PATIENCE_PER_EDGE * graph.edgeCount()) {
      return new Outcome.Unknown("the tokens find no routes", 0);
    }
    int hole = ends.nextDiffering();
    int side = ends.set(0).contains(hole) ? 1 : 0;
    int mark = ends.mark(side);
    fill(side, pathFrom(side, hole));
    failures = ends.difference() < before ? 0 : failures + 1;
    // Once each hole has had its turn, a step sideways may open a way.
    boolean stalled = failures > before;
    if (failures > 0 && (!stalled || ends.difference() > before)) {
      ends.undo(side, mark);
    }
    if (stalled && random.nextInt(4) == 0) {
      shake(random.nextInt(2), hole);
    }
    return null;
  }

  @Override
  public long work() {
    return work + ends.work() + shoving.work();
  }

  /**
   * Finds a path from a hole to a token that the other side lacks. Tokens beside a vertex make it
   * dear.
   */
  private IntArrayList pathFrom(int side, int hole) {
    Occupancy set = ends.set(side);
    reached.clear();
    reached.add(hole);
    via[hole] = -1;
    open.clear();
    long entry = hole;
    for (int at = hole; !set.contains(at) || ends.set(1 - side).contains(at); at = (int) entry) {
      for (int next : graph.neighbours(at)) {
        if (reached.add(next)) {
          via[next] = at;
          long cost =
              1
                  + COST_OF_A_BLOCKER * (long) set.blockers(next)
                  + (failures == 0 ? 0 : random.nextInt(4));
          open.enqueue(((entry >>> 32) + cost) << 32 | next);
        }
      }
      work += 40 + 8L * graph.degree(at);
      entry = open.dequeueLong();
    }
    return pathTo((int) entry, via);
  }

  /** Returns the path of a search from its root, whose parent is negative, to this vertex. */
  static IntArrayList pathTo(int last, int[] via) {
    return IntArrayList.wrap(
        IntArrays.reverse(IntStream.iterate(last, at -> at >= 0, at -> via[at]).toArray()));
  }

  /** Each token on the path takes the place of the one before it, as far as they can. */
  private void fill(int side, IntArrayList path) {

    int hole = 0;
    for (int next = 1; next < path.size() && hole >= 0; next++) {
      if (ends.set(side).contains(path.getInt(next))) {
        hole = shoving.pull(side, path, next, hole, DEEPEST_SHOVE) ? next : -1;
      }
    }
    shoving.stepBack(side);
  }

  /**
   * Makes a slide a short random walk away. If the other side can make it too, it does, so that the
   * difference stays.
   */
  private void shake(int side, int near) {
    int at = near;
    for (int steps = 1 + random.nextInt(12); steps > -12; steps--) {
      int next = graph.neighbours(at)[random.nextInt(graph.degree(at))];
      work += 8;
      if (steps <= 0 && ends.canSlide(side, at, next)) {
        ends.slide(side, at, next);
        if (ends.canSlide(1 - side, at, next)) {
          ends.slide(1 - side, at, next);
        }
        return;
      }
      at = next;
    }
  }
}
