package org.tokenjump.search.local;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Optional;
import java.util.SplittableRandom;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;

/**
 * Wins slack from both ends, wherever the graph has some, before it joins them. The sequence grows
 * longer by that, but each token to spare lets one more region change at the same time.
 */
public final class SlackSearch {
  private static final int SMALLEST_BALL = 32;
  private static final int LARGEST_SCALE = 4;
  private static final int TRIES_PER_VERTEX = 40;

  private final TrailPair trails;
  private final SplittableRandom random;
  private final Ball ball;
  private final Metropolis metropolis;
  private long work;

  public SlackSearch(Instance instance, SplittableRandom random, Budget budget) {
    this.trails = new TrailPair(instance, budget);
    this.random = random;
    this.ball = new Ball(instance.graph());
    this.metropolis = new Metropolis(random);
  }

  public long work() {
    return work + trails.work() + ball.work() + metropolis.work();
  }

  /** Returns what the poorer end has won. */
  public int slack() {
    return Math.min(trails.forward().slack(), trails.backward().slack());
  }

  /** Lets the poorer end wander in one ball, and keeps that only if it wins slack. */
  public void step() {
    Trail trail = trails.forward().slack() == slack() ? trails.forward() : trails.backward();
    int origin = trail.mark();
    int before = trail.slack();
    ball.clear();
    ball.add(random.nextInt(trails.graph().vertexCount()), trail.set());
    ball.grow(trail.set(), SMALLEST_BALL << random.nextInt(LARGEST_SCALE + 1), before + 3);
    metropolis.walk(
        trail,
        trails.opposite(trail).set(),
        ball.vertices(),
        TRIES_PER_VERTEX * ball.vertices().size());
    if (trail.slack() > before) {
      trails.straighten(trail, origin);
    } else {
      trail.undoTo(origin);
    }
    work += 100;
  }

  /**
   * Returns the vertices that enter, one after another, on a way between the ends, if sweeps can
   * join what the two have become.
   */
  public Optional<IntList> entries(Budget budget) {
    TrailPair joined = new TrailPair(trails.instance(), budget);
    trails.forward().entriesSince(0).forEach(joined.forward()::enter);
    trails.backward().entriesSince(0).forEach(joined.backward()::enter);
    boolean meet = joined.sweep().isEmpty();
    work += joined.work();
    return meet ? Optional.of(joined.entries()) : Optional.empty();
  }
}
