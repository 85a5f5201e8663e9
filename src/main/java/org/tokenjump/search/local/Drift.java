package org.tokenjump.search.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.tokenjump.model.Graph;
import org.tokenjump.search.engine.Marks;
import org.tokenjump.search.engine.Occupancy;

/**
 * Slides tokens at random, in waves during which none returns to a vertex that was left. A gain may
 * lie at the end of a long chain of slides, which a wave runs down at once, where a plain random
 * walk needs the square of its length. It is not confined to the ball that it starts in.
 */
final class Drift {
  /** In most walks a share of the slides waits for the next wave, so that waves differ. */
  private static final double MOST_DEFERRED = 0.5;

  private final TrailPair trails;
  private final Graph graph;
  private final SplittableRandom random;
  private final Marks left;
  private final Marks deferred;
  private final IntArrayList pool = new IntArrayList();
  private final IntArrayList nextPool = new IntArrayList();
  private int newest;
  private int newestMark;
  private long work;

  Drift(TrailPair trails, SplittableRandom random) {
    this.trails = trails;
    this.graph = trails.graph();
    this.random = random;
    this.left = new Marks(graph.vertexCount());
    this.deferred = new Marks(graph.vertexCount());
  }

  long work() {
    return work;
  }

  /** Mostly slides to an outpost first, and then returns its vertex. Otherwise returns -1. */
  int setOut(Trail trail) {
    List<IntArrayList> outposts = trail.outposts();
    if (outposts.isEmpty() || random.nextInt(4) == 0) {
      return -1;
    }
    int age = random.nextInt(Math.min(outposts.size(), 1 << random.nextInt(7)));
    IntArrayList way = outposts.get(outposts.size() - 1 - age);
    for (int vertex : way) {
      if (!trail.set().contains(vertex) && trail.set().blockers(vertex) <= 1) {
        trail.enter(vertex);
      }
    }
    work += 4L * way.size();
    return way.topInt();
  }

  /**
   * Stops at the first gain, or else goes back to the origin. Then the way to the last vertex that
   * the trail had never had becomes an outpost, so that later walks push on from there.
   */
  void walk(Trail trail, int origin, IntArrayList ball, int tries) {
    newest = -1;
    if (gains(trail, ball, tries)) {
      return;
    }
    if (newest >= 0) {
      trail.undoTo(newestMark);
      trails.straighten(trail, origin);
      IntArrayList way = trail.entriesSince(origin);
      way.add(newest);
      trail.addOutpost(way);
    }
    trail.undoTo(origin);
  }

  private boolean gains(Trail trail, IntArrayList ball, int tries) {
    Occupancy set = trail.set();
    double defer = random.nextInt(4) == 0 ? 0 : random.nextDouble(MOST_DEFERRED);
    pool.clear();
    nextPool.clear();
    nextPool.addAll(ball);
    for (int i = 0; i < tries && !(pool.isEmpty() && nextPool.isEmpty()); i++) {
      if (pool.isEmpty()) {
        pool.addAll(nextPool);
        nextPool.clear();
        left.clear();
        deferred.clear();
      }
      int at = random.nextInt(pool.size());
      int vertex = pool.getInt(at);
      pool.set(at, pool.topInt());
      pool.popInt();
      work += 12;
      if (set.contains(vertex) || set.blockers(vertex) > 1) {
        continue;
      }
      if (set.blockers(vertex) == 0) {
        trail.enter(vertex);
        return true;
      }
      if (left.contains(vertex) || random.nextDouble() < defer) {
        if (deferred.add(vertex)) {
          nextPool.add(vertex);
        }
      } else if (slide(trail, vertex)) {
        return true;
      }
    }
    return false;
  }

  private boolean slide(Trail trail, int vertex) {
    Occupancy set = trail.set();
    boolean isNew = !trail.visited().get(vertex);
    int gone = trail.enter(vertex).getInt(0);
    if (isNew) {
      newest = vertex;
      newestMark = trail.mark();
    }
    left.add(gone);
    pool.add(gone);
    work += 16 + 2L * graph.degree(gone);
    for (int neighbour : graph.neighbours(gone)) {
      if (set.isFree(neighbour)) {
        trail.enter(neighbour);
        return true;
      }
      if (set.blockers(neighbour) == 1) {
        pool.add(neighbour);
      }
    }
    return false;
  }
}
