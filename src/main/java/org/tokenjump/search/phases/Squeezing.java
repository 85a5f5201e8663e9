package org.tokenjump.search.phases;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.Engine;

/**
 * Saves phases among plain tokens, by new moves as well as by a new order. It leaves one of the
 * {@link Layers} out, which costs a neighbouring one some vertices. Then vertices are swapped at
 * random, each for a stretch of time, until there is room to put as many back. Any room beyond that
 * is kept, and makes the next one easier.
 */
final class Squeezing implements Engine {
  private static final long STEP_WORK = 200_000;

  /** A swap that adds a move, or two, is tried once in so many times. */
  private static final int RELUCTANCE = Integer.getInteger("rel", 4);

  /** Most swaps are within so many phases of a set that is short of vertices. */
  private static final int NEAR = Integer.getInteger("near", 3);

  private static final int LAYERS_COMPARED = 4;
  private static final long PATIENCE_PER_VERTEX = Integer.getInteger("pat", 20_000);
  private static final long SWEEPS_FOR_MOVES = 100;

  private final Instance instance;
  private final SharedSchedule shared;
  private final SplittableRandom random;
  private final Supplier<Budget> memory;
  private Layers layers;
  private long earlierWork;
  private long patience;
  private long lastSuccess;

  Squeezing(Instance instance, SharedSchedule shared, SplittableRandom random, Budget budget) {
    this.instance = instance;
    this.shared = shared;
    this.random = random;
    this.memory = budget.sharesInTurn(1);
    this.layers = new Layers(instance, shared.best(), memory.get());
    this.patience = PATIENCE_PER_VERTEX * instance.positions();
  }

  /** Makes the swaps that add no moves, for a while, once the number of phases is final. */
  static void saveMoves(
      Instance instance, SharedSchedule shared, SplittableRandom random, Budget budget) {
    if (shared.hasSpareMoves() && shared.best().phases() > 1 && !budget.expired()) {
      Squeezing search = new Squeezing(instance, shared, random, budget);
      long enough = 30 * SWEEPS_FOR_MOVES * instance.positions() * search.layers.phases();
      while (search.work() < enough && !budget.expired()) {
        search.swap(0, search.layers.phases(), Integer.MAX_VALUE);
      }
      shared.offer(search.layers.toMoves());
    }
  }

  @Override
  public long work() {
    return earlierWork + layers.work();
  }

  @Override
  public @Nullable Outcome step() {
    int[] lacking =
        IntStream.range(1, layers.phases()).filter(time -> layers.surplus(time) < 0).toArray();
    if (lacking.length == 0) {
      lastSuccess = work();
      if (layers.phases() < shared.best().phases()) {
        shared.offer(layers.toMoves());
      }
      if (layers.phases() <= 2) {
        return new Outcome.Unknown("no set is left to leave out", 0);
      }
      leaveOneOut();
    } else if (work() - lastSuccess > patience) {
      earlierWork = work();
      layers = new Layers(instance, shared.best(), memory.get());
      patience += patience / 2;
    } else {
      swap(
          lacking[random.nextInt(lacking.length)],
          random.nextInt(4) == 0 ? layers.phases() : NEAR,
          RELUCTANCE);
    }
    return null;
  }

  private void leaveOneOut() {
    int time =
        random
            .ints(LAYERS_COMPARED, 1, layers.phases())
            .boxed()
            .min(
                Comparator.comparingInt(
                    own ->
                        layers.strain(own)
                            - Math.max(layers.surplus(own - 1), layers.surplus(own + 1))))
            .orElseThrow();
    layers.leaveOut(
        time,
        time == 1
            || (time + 1 < layers.phases() && layers.surplus(time + 1) > layers.surplus(time - 1)));
  }

  /**
   * A vertex that has entered at one time goes on to enter at the next ones, which adds no further
   * moves.
   */
  private void swap(int centre, int reach, int reluctance) {
    int first = Math.max(1, centre - reach);
    int end = Math.min(layers.phases(), centre + reach + 1);
    long until = layers.work() + Math.min(STEP_WORK, 100L * instance.positions());
    while (layers.work() < until) {
      int vertex = random.nextInt(instance.positions());
      int time = random.nextInt(first, end);
      if (layers.tryEnter(vertex, time, random.nextInt(reluctance) == 0 ? 2 : 0)) {
        int direction = random.nextBoolean() ? 1 : -1;
        int left = random.nextInt(layers.phases());
        do {
          time += direction;
        } while (left-- > 0
            && time > 0
            && time < layers.phases()
            && layers.tryEnter(vertex, time, 0));
      }
    }
  }
}
