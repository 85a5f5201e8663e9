package org.tokenjump.search.phases;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.tokenjump.model.Moves;
import org.tokenjump.search.cliques.CliqueInstance;

/**
 * Finds one token's route through all phases of a timetable by dynamic programming: with the least
 * weight of clashes, and then with the fewest moves. Chance breaks ties. It costs the token's
 * options times the phases.
 */
final class Router {
  private static final int MOVE = 1 << 10;
  private static final int NOISE = 1 << 6;
  private static final long CLASH = 1L << 24;
  private static final long BARRED = Long.MAX_VALUE / 2;

  private final CliqueInstance instance;
  private final int places;
  private final SplittableRandom random;

  // These are by the position of an option among the token's. Parking comes last.
  private final long[] cost;
  private final int[] held;
  private final int[] noise;
  private boolean[] moved = new boolean[0];
  private boolean[] blocked = new boolean[0];
  private int width;
  private int[] origin = new int[0];
  private int[] route = new int[0];

  Router(CliqueInstance instance, int places, SplittableRandom random) {
    this.instance = instance;
    this.places = places;
    this.random = random;
    int most =
        1
            + IntStream.range(0, instance.start().length)
                .map(instance.options()::countOf)
                .max()
                .orElse(0);
    this.cost = new long[most];
    this.held = new int[most];
    this.noise = new int[most];
  }

  /** Returns the route that was found last. The array is used again. */
  int[] route() {
    return route;
  }

  /**
   * Finds the route, and returns the weight of its clashes.
   *
   * @param crowding for each phase, the weight of parking where no place is left
   */
  long find(Timetable table, int token, int[] crowding) {
    int phases = table.phases();
    int first = instance.options().first(token);
    int count = instance.options().countOf(token);
    width = count + (places > 0 ? 1 : 0);
    if (origin.length != phases) {
      origin = new int[phases];
      route = new int[phases + 1];
      moved = new boolean[phases * cost.length];
      blocked = new boolean[moved.length];
    }
    for (int i = 0; i < width; i++) {
      cost[i] = BARRED;
      held[i] = 0;
      noise[i] = MOVE + random.nextInt(NOISE);
    }
    cost[instance.start()[token] - first] = 0;
    for (int phase = 0; phase < phases; phase++) {
      int[] change = table.changeIn(phase);
      for (int i = 0; i < count; i++) {
        held[i] += change[first + i];
      }
      if (places > 0) {
        held[count] = table.othersParked(token, phase) < places ? 0 : crowding[phase];
        // A phase of waiting is worse than a move.
        cost[count] += 2 * MOVE;
      }
      advance(phase);
    }
    int at = instance.target()[token] - first;
    long clashes = cost[at] / CLASH;
    for (int phase = phases; phase >= 0; phase--) {
      route[phase] = at == count ? Moves.NOWHERE : first + at;
      at = phase > 0 && moved[(phase - 1) * width + at] ? origin[phase - 1] : at;
    }
    return clashes;
  }

  /** Whether the last search met another token beside this one of its options, in this phase. */
  boolean isBlocked(int index, int phase) {
    return blocked[phase * width + index];
  }

  private void advance(int phase) {
    long least = Long.MAX_VALUE;
    int cheapest = 0;
    for (int i = 0; i < width; i++) {
      cost[i] += held[i] * CLASH;
      if (cost[i] < least) {
        least = cost[i];
        cheapest = i;
      }
    }
    origin[phase] = cheapest;
    least += random.nextInt(NOISE);
    for (int i = 0; i < width; i++) {
      long byMove = least + held[i] * CLASH + noise[i];
      moved[phase * width + i] = byMove < cost[i];
      blocked[phase * width + i] = held[i] > 0;
      cost[i] = Math.min(cost[i], byMove);
    }
  }
}
