package org.tokenjump.search.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.search.engine.Occupancy;

/**
 * Sweeps the regions where the ends differ; where that stalls, wanders for slack, and hands windows
 * around what is left to other engines. Sizes are drawn so that each power of two gets about the
 * same share of the work. A step costs what its neighbourhood is large, whatever the size of the
 * graph. The method is our own, and never says NO.
 */
public final class LocalSearch implements Engine {
  private static final int SMALLEST_BALL = 32;
  private static final int TRIES_PER_VERTEX = 20;
  private static final int LARGEST_WANDER = 10;
  private static final int LARGEST_WINDOW = 14;
  private static final long SMALLEST_ALLOWANCE = 100_000;

  /** Wandering gets so many times the work of windows. */
  private static final int WANDER_SHARE = 3;

  private final TrailPair trails;
  private final SplittableRandom random;
  private final long patience;
  private final Ball ball;
  private final Metropolis metropolis;
  private final Drift drift;
  private final Window window;
  private List<TrailPair.Region> regions = List.of();
  private long sweptAt = -1;
  private long nextSweep;
  private int windows;
  private long sweepWork;

  /**
   * The engines for a window must not include this one.
   *
   * @param patience the work after which a wander may bring in one more vertex that the other end
   *     lacks; 1 takes whatever comes first, and more gives shorter sequences
   */
  public LocalSearch(
      TrailPair trails, long seed, long patience, Function<Instance, Engine> engines) {
    this.patience = patience;
    this.trails = trails;
    this.random = new SplittableRandom(seed);
    this.ball = new Ball(trails.graph());
    this.metropolis = new Metropolis(random);
    this.drift = new Drift(trails, random);
    this.window = new Window(trails, engines);
  }

  @Override
  public @Nullable Outcome step() {
    long before = trails.work();
    if (trails.progress() != sweptAt && work() >= nextSweep) {
      regions = trails.sweep();
      sweptAt = trails.progress();
      // A sweep looks at every region, so it waits until as much has been done elsewhere.
      nextSweep = work() + 2 * (trails.work() - before);
    } else if (WANDER_SHARE * window.work() < metropolis.work() + drift.work()) {
      tryWindow();
    } else {
      tryWander();
    }
    sweepWork += trails.work() - before;
    return regions.isEmpty() ? new Outcome.Yes(trails.moves(), 0, EngineKind.LOCAL.label()) : null;
  }

  @Override
  public long work() {
    return sweepWork + ball.work() + metropolis.work() + drift.work() + window.work();
  }

  @Override
  public double priority() {
    return trails.priority();
  }

  private void tryWander() {
    Trail trail = someTrail();
    int origin = trail.mark();
    boolean drifts = random.nextBoolean();
    int outpost = drifts ? drift.setOut(trail) : -1;
    ball.clear();
    ball.add(outpost >= 0 ? outpost : someCentre(trail), trail.set());
    int scale = Integer.numberOfTrailingZeros(random.nextInt() | 1 << LARGEST_WANDER);
    int width = random.nextInt(scale + 1);
    ball.grow(trail.set(), SMALLEST_BALL << width, trail.slack() + 3);
    int tries = (TRIES_PER_VERTEX << (scale - width)) * ball.vertices().size();
    if (drifts) {
      drift.walk(trail, origin, ball.vertices(), tries / 4);
    } else {
      metropolis.walk(trail, trails.opposite(trail).set(), ball.vertices(), tries);
    }
    if (trail.mark() > origin) {
      trails.straighten(trail, origin);
      Occupancy other = trails.opposite(trail).set();
      if (trail.entriesSince(origin).intStream().filter(v -> !other.contains(v)).count()
          > 2 + work() / patience) {
        trail.undoTo(origin);
      }
    }
  }

  private void tryWindow() {
    Trail trail = someTrail();
    IntList wanted = someAim(trail);
    int scale = Integer.numberOfTrailingZeros(++windows | 1 << LARGEST_WINDOW);
    ball.clear();
    wanted.forEach(vertex -> ball.add(vertex, trail.set()));
    ball.grow(
        trail.set(),
        ball.vertices().size() + (SMALLEST_BALL << random.nextInt(scale + 1)),
        trail.slack() + 2 + random.nextInt(2 + scale));
    window.cross(trail, wanted, ball.vertices(), SMALLEST_ALLOWANCE << scale);
  }

  /**
   * Slack is harder to win without any, and the trail with less is the one that holds things up.
   */
  private Trail someTrail() {
    int lead = trails.forward().slack() - trails.backward().slack();
    return random.nextInt(8) < 4 - 3 * Integer.signum(lead) ? trails.forward() : trails.backward();
  }

  private int someCentre(Trail trail) {
    IntList wanted = random.nextInt(3) == 0 ? someAim(trail) : IntList.of();
    return wanted.isEmpty()
        ? random.nextInt(trails.graph().vertexCount())
        : wanted.getInt(random.nextInt(wanted.size()));
  }

  /** What the trail lacks of a region, or a piece in which it is known that it could gain. */
  private IntList someAim(Trail trail) {
    List<IntArrayList> leads = trail.leads();
    int choice = random.nextInt(regions.size() + leads.size());
    return choice < leads.size()
        ? leads.get(choice)
        : trails.wantedBy(trail, regions.get(choice - leads.size()));
  }
}
