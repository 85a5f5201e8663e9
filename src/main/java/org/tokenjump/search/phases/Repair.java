package org.tokenjump.search.phases;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.tokenjump.model.Moves;
import org.tokenjump.search.cliques.CliqueInstance;

/**
 * Reroutes the tokens of a timetable until none clashes. One that still clashes gains weight, so
 * that the others give way to it, as in the breakout method of Morris (1993). One that does not
 * loses some.
 */
final class Repair {
  private static final int HEAVIEST = 1 << 14;
  private static final int LIGHTEST = 8;

  /** A weight that is no longer in a clash loses one part in so many. */
  private static final int DECAY = 4;

  private final CliqueInstance instance;
  private final Timetable table;
  private final Router router;
  private final int places;
  private final SplittableRandom random;
  private final int[] crowding;

  /** Of any two tokens that clash, this holds at least one. */
  private final IntArrayFIFOQueue suspects = new IntArrayFIFOQueue();

  private final boolean[] suspected;
  private long work;

  Repair(CliqueInstance instance, int[][] routes, int places, SplittableRandom random) {
    int[] weights = new int[routes.length];
    Arrays.fill(weights, LIGHTEST);
    this.instance = instance;
    this.table = new Timetable(instance, routes, weights);
    this.router = new Router(instance, places, random);
    this.places = places;
    this.random = random;
    this.crowding = new int[table.phases()];
    this.suspected = new boolean[routes.length];
    Arrays.fill(crowding, LIGHTEST);
  }

  long work() {
    return work + table.work();
  }

  boolean isDone() {
    return suspects.isEmpty();
  }

  Schedule schedule() {
    return table.toSchedule();
  }

  void suspect(int token) {
    if (!suspected[token]) {
      suspected[token] = true;
      suspects.enqueue(token);
    }
  }

  void step() {
    int token = suspects.dequeueInt();
    suspected[token] = false;
    if (reroute(token)) {
      // Tokens that do not clash drift too, which opens ways for those that do.
      int[] around =
          instance
              .conflicts()
              .neighbours(
                  random.nextInt(instance.options().first(token), instance.options().end(token)));
      if (around.length > 0) {
        reroute(instance.options().owner(around[random.nextInt(around.length)]));
      }
      reroute(random.nextInt(suspected.length));
    }
  }

  /** Returns whether the token still clashes. */
  boolean reroute(int token) {
    boolean clashes = router.find(table, token, crowding) > 0;
    int weight = table.weight(token);
    table.set(
        token,
        router.route(),
        clashes
            ? Math.min(HEAVIEST, weight + 1 + random.nextInt(LIGHTEST))
            : Math.max(LIGHTEST, weight - weight / DECAY));
    work += 32 + 4L * table.phases() * (2 + instance.options().countOf(token));
    if (clashes) {
      suspectRivals(token);
      suspect(token);
    }
    return clashes;
  }

  private void suspectRivals(int token) {
    int[] route = table.route(token);
    for (int phase = 0; phase < table.phases(); phase++) {
      suspectBeside(token, route[phase], phase);
      if (route[phase + 1] != route[phase]) {
        suspectBeside(token, route[phase + 1], phase);
      }
    }
  }

  private void suspectBeside(int token, int option, int phase) {
    if (option == Moves.NOWHERE) {
      if (table.othersParked(token, phase) >= places) {
        crowding[phase] = Math.min(HEAVIEST, crowding[phase] + 1);
        IntStream.range(0, suspected.length)
            .filter(other -> table.holds(other, option, phase))
            .forEach(this::suspect);
        work += 4L * suspected.length;
      }
    } else if (router.isBlocked(option - instance.options().first(token), phase)) {
      table.forEachHolderBeside(option, phase, this::suspect);
    }
  }
}
