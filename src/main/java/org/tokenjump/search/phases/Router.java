package org.tokenjump.search.phases;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.tokenjump.model.Goal;
import org.tokenjump.model.Moves;
import org.tokenjump.search.cliques.CliqueInstance;

/**
 * Finds one token's route through all phases of a timetable by dynamic programming: with the least
 * weight of clashes, and then with the fewest moves. A move in a phase that has no room for it
 * counts as a clash. Chance breaks ties. It costs the token's options times the phases.
 */
final class Router {
  private static final int MOVE = 1 << 10;
  private static final int NOISE = 1 << 6;
  private static final long CLASH = 1L << 24;
  private static final long BARRED = Long.MAX_VALUE / 4;

  /** This is the weight of a move outside the token's window. */
  private static final int UNTIMELY = 1 << 20;

  /**
   * For each phase, these are the weights of parking where no place is left, and of a move where no
   * room is.
   */
  record Shortage(int[] ofPlaces, int[] ofRoom) {}

  private final RouteRules rules;
  private final CliqueInstance instance;
  private final SplittableRandom random;

  // These are by the position of an option among the token's. Being off the graph comes last.
  private final long[] cost;
  private final int[] held;
  private final long[] toEnter;
  private boolean[] moved = new boolean[0];
  private boolean[] blocked = new boolean[0];
  private int width;
  private int[] origin = new int[0];
  private int[] route = new int[0];

  Router(RouteRules rules, SplittableRandom random) {
    this.rules = rules;
    this.instance = rules.cliques();
    this.random = random;
    int most =
        1 + IntStream.range(0, rules.tokens()).map(instance.options()::countOf).max().orElse(0);
    this.cost = new long[most];
    this.held = new int[most];
    this.toEnter = new long[most];
  }

  /** Returns the route that was found last. The array is used again. */
  int[] route() {
    return route;
  }

  /**
   * Finds the route, and returns the weight of its clashes.
   *
   * @param reluctance each move counts as a clash of this weight too
   */
  long find(Timetable table, int token, Shortage shortage, int reluctance) {
    int first = instance.options().first(token);
    int count = instance.options().countOf(token);
    boolean parks = rules.parks(token);
    prepare(token, table.phases());
    Bookings bookings = table.bookings();
    boolean isConstrained = !bookings.all().isEmpty();
    table.bookMoves(token, isConstrained ? -1 : 0);
    for (int phase = 0; phase < table.phases(); phase++) {
      int[] change = table.changeIn(phase);
      for (int i = 0; i < count; i++) {
        held[i] += change[first + i];
      }
      if (parks && width > count) {
        held[count] =
            table.othersParked(token, phase) < rules.places() ? 0 : shortage.ofPlaces[phase];
        // A phase of waiting is worse than a move.
        cost[count] += 2 * MOVE;
      }
      int weight =
          !isConstrained || bookings.admit(token, phase + 1)
              ? 0
              : phase + 1 < bookings.firstPhase(token) || phase + 1 > bookings.lastPhase(token)
                  ? UNTIMELY
                  : shortage.ofRoom[phase];
      advance(
          phase,
          instance.target()[token] == Moves.NOWHERE ? count : width,
          (weight + reluctance) * CLASH);
    }
    table.bookMoves(token, isConstrained ? 1 : 0);
    return traceBack(token, table.phases());
  }

  /** Whether the last search met another token beside this one of its options, in this phase. */
  boolean isBlocked(int index, int phase) {
    return blocked[phase * width + index];
  }

  private void prepare(int token, int phases) {
    int count = instance.options().countOf(token);
    width = count + (rules.places() > 0 || !rules.parks(token) ? 1 : 0);
    if (origin.length != phases) {
      origin = new int[phases];
      route = new int[phases + 1];
      moved = new boolean[phases * cost.length];
      blocked = new boolean[moved.length];
    }
    for (int i = 0; i < width; i++) {
      cost[i] = BARRED;
      held[i] = 0;
      toEnter[i] = MOVE + (long) random.nextInt(NOISE);
    }
    int start = indexOf(instance.start()[token], token);
    cost[start] = 0;
    if (start == count || rules.goal().noReturn().get(token)) {
      toEnter[start] = BARRED;
    }
  }

  private int indexOf(int option, int token) {
    return option == Moves.NOWHERE
        ? instance.options().countOf(token)
        : option - instance.options().first(token);
  }

  /** A move may leave any of the first so many options. */
  private void advance(int phase, int sources, long penalty) {
    long least = BARRED;
    int cheapest = 0;
    for (int i = 0; i < width; i++) {
      cost[i] += held[i] * CLASH;
      if (cost[i] < least && i < sources) {
        least = cost[i];
        cheapest = i;
      }
    }
    origin[phase] = cheapest;
    least += random.nextInt(NOISE) + penalty;
    for (int i = 0; i < width; i++) {
      long byMove = least + held[i] * CLASH + toEnter[i];
      moved[phase * width + i] = byMove < cost[i];
      blocked[phase * width + i] = held[i] > 0;
      cost[i] = Math.min(cost[i], byMove);
    }
  }

  private long traceBack(int token, int phases) {
    int count = instance.options().countOf(token);
    int at =
        instance.target()[token] == Goal.ANY
            ? cheapestEnd(token)
            : indexOf(instance.target()[token], token);
    long clashes = cost[at] / CLASH;
    for (int phase = phases; phase >= 0; phase--) {
      route[phase] = at == count ? Moves.NOWHERE : instance.options().first(token) + at;
      at = phase > 0 && moved[(phase - 1) * width + at] ? origin[phase - 1] : at;
    }
    return clashes;
  }

  private int cheapestEnd(int token) {
    int barred = rules.mustMove(token) ? indexOf(instance.start()[token], token) : -1;
    int cheapest = -1;
    for (int i = 0; i < instance.options().countOf(token); i++) {
      cheapest = i != barred && (cheapest < 0 || cost[i] < cost[cheapest]) ? i : cheapest;
    }
    return cheapest;
  }
}
