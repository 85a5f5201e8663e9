package org.tokenjump.search.phases;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  private static final int SUSPECTS_PER_FULL_PHASE = 3;
  private static final int STEPS_PER_ATTEMPT = 40;

  /** A route as it was before an attempt changed it. */
  private record Earlier(int token, int[] route) {}

  private final CliqueInstance instance;
  private final Timetable table;
  private final Router router;
  private final RouteRules rules;
  private final SplittableRandom random;
  private final Router.Shortage shortage;

  /** Of any two tokens that clash, this holds at least one. */
  private final IntArrayFIFOQueue suspects = new IntArrayFIFOQueue();

  private final boolean[] suspected;
  private long work;

  Repair(RouteRules rules, int[][] routes, SplittableRandom random) {
    int[] weights = new int[routes.length];
    Arrays.fill(weights, LIGHTEST);
    this.rules = rules;
    this.instance = rules.cliques();
    this.table = new Timetable(rules, routes, weights);
    this.router = new Router(rules, random);
    this.random = random;
    this.shortage = new Router.Shortage(new int[table.phases()], new int[table.phases()]);
    this.suspected = new boolean[routes.length];
    Arrays.fill(shortage.ofPlaces(), LIGHTEST);
    Arrays.fill(shortage.ofRoom(), LIGHTEST);
  }

  Timetable table() {
    return table;
  }

  long work() {
    return work + table.work();
  }

  boolean isDone() {
    return suspects.isEmpty();
  }

  void suspect(int token) {
    if (!suspected[token]) {
      suspected[token] = true;
      suspects.enqueue(token);
    }
  }

  /** Suspects the tokens that have a move which the constraints do not allow. */
  void suspectUnbooked() {
    for (int token = 0; token < suspected.length && !table.bookings().all().isEmpty(); token++) {
      for (int phase = 0; phase < table.phases(); phase++) {
        if (isUnbooked(token, phase)) {
          suspect(token);
        }
      }
    }
  }

  private boolean isUnbooked(int token, int phase) {
    if (!table.moves(token, phase)) {
      return false;
    }
    table.bookings().book(token, phase + 1, -1);
    boolean fits = table.bookings().admit(token, phase + 1);
    table.bookings().book(token, phase + 1, 1);
    return !fits;
  }

  /**
   * Gives a token of a legal timetable a route with fewer moves, and has the others make way for
   * it. That is undone unless it ends legal, and with the price grown by at most so much.
   */
  void tryFewerMoves(int token, long slack) {
    long limit = table.price() + slack;
    router.find(table, token, shortage, LIGHTEST * (1 + random.nextInt(4)) + LIGHTEST / 2);
    work += workOfRouting(token);
    if (Timetable.movesOn(router.route()) >= Timetable.movesOn(table.route(token))) {
      reroute(token);
      return;
    }
    List<Earlier> journal =
        new ArrayList<>(List.of(new Earlier(token, table.route(token).clone())));
    table.set(token, router.route(), HEAVIEST);
    suspectRivals(token);
    for (int step = 0; step < STEPS_PER_ATTEMPT && !isDone(); step++) {
      int other = suspects.dequeueInt();
      suspected[other] = false;
      if (other != token) {
        journal.add(new Earlier(other, table.route(other).clone()));
        reroute(other);
      }
    }
    boolean keeps = isDone() && !reroute(token) && table.price() <= limit;
    while (!isDone()) {
      suspected[suspects.dequeueInt()] = false;
    }
    for (int i = journal.size() - 1; i >= 0; i--) {
      Earlier earlier = journal.get(i);
      table.set(earlier.token, keeps ? table.route(earlier.token) : earlier.route, LIGHTEST);
    }
    Arrays.fill(shortage.ofPlaces(), LIGHTEST);
    Arrays.fill(shortage.ofRoom(), LIGHTEST);
  }

  private long workOfRouting(int token) {
    return 32
        + 4L
            * table.phases()
            * (2 + 4 * table.bookings().all().size() + instance.options().countOf(token));
  }

  void step() {
    int token = suspects.dequeueInt();
    suspected[token] = false;
    if (reroute(token)) {
      // Tokens that do not clash drift too, which opens ways for those that do.
      int option =
          instance.options().first(token) + random.nextInt(instance.options().countOf(token));
      int[] around = instance.conflicts().neighbours(option);
      if (around.length > 0) {
        reroute(instance.options().owner(around[random.nextInt(around.length)]));
      }
      reroute(random.nextInt(suspected.length));
    }
  }

  /** Returns whether the token still clashes. */
  boolean reroute(int token) {
    boolean clashes = router.find(table, token, shortage, 0) > 0;
    int weight = table.weight(token);
    table.set(
        token,
        router.route(),
        clashes
            ? Math.min(HEAVIEST, weight + 1 + random.nextInt(LIGHTEST))
            : Math.max(LIGHTEST, weight - weight / DECAY));
    work += workOfRouting(token);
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
        suspectMovers(token, phase);
      }
    }
  }

  /**
   * If a token's move has no room in its phase, a few others that are short of room there may go
   * elsewhere.
   */
  private void suspectMovers(int token, int phase) {
    if (table.bookings().all().isEmpty() || !isUnbooked(token, phase)) {
      return;
    }
    shortage.ofRoom()[phase] = Math.min(HEAVIEST, shortage.ofRoom()[phase] + 1);
    for (int i = 0, other = random.nextInt(suspected.length), found = 0;
        i < suspected.length && found < SUSPECTS_PER_FULL_PHASE;
        i++, work += 2) {
      other = (other + 1) % suspected.length;
      if (other != token && isUnbooked(other, phase)) {
        suspect(other);
        found++;
      }
    }
  }

  private void suspectBeside(int token, int option, int phase) {
    if (option == Moves.NOWHERE) {
      if (rules.parks(token) && table.othersParked(token, phase) >= rules.places()) {
        shortage.ofPlaces()[phase] = Math.min(HEAVIEST, shortage.ofPlaces()[phase] + 1);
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
