package org.tokenjump.search.cliques;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Choices;
import org.tokenjump.model.Graph;
import org.tokenjump.model.MoveList;

/**
 * Gives one token at a time its fewest moves, while all other tokens keep theirs. Each of its
 * options is free during certain intervals, and it always takes the one that stays free longest,
 * which is the greedy cover of an interval by intervals. That costs the sorting of its rivals'
 * moves, and its options once for each move.
 */
final class Replanning {
  private static final int[] NO_MOVES = {};
  private static final int FEW_OPTIONS = 8;

  /** While rounds are cheap, many are made before they are judged, since gains come by chance. */
  private static final int CHEAP_ROUNDS = 200;

  private static final long CHEAP_WORK = 40_000_000;

  /** A gain of this share counts as small at first. The bar rises with the work that is spent. */
  private static final double SMALL_GAIN = 0.01;

  private final CliqueInstance instance;
  private final Choices options;
  private final Rivals rivals;
  private final Timeline timeline;
  private final SplittableRandom random;
  private final int[][] movesOf;

  /** These tokens are not on the graph yet. */
  private final boolean[] absent;

  /**
   * These are the moves of the current token's rivals, in order. Slot i is the time between events
   * i - 1 and i.
   */
  private final LongArrayList events = new LongArrayList();

  private final LongArrayList times = new LongArrayList();
  private final IntArrayList planned = new IntArrayList();

  // These three are by the position of an option among those of the current token.
  private final int[] blockers;
  private final int[] freeSince;
  private final boolean[] candidate;

  private final int[] beside;

  private int first;
  private int count;
  private int candidates;
  private boolean backwards;
  private long work;

  /** The moves must be legal without the absent tokens, and must bring all others to the target. */
  Replanning(
      CliqueInstance instance,
      Rivals rivals,
      MoveList moves,
      int[] absentTokens,
      SplittableRandom random,
      Budget budget) {
    this.instance = instance;
    this.options = instance.options();
    this.rivals = rivals;
    this.timeline = new Timeline(moves, budget);
    this.random = random;
    this.absent = new boolean[instance.tokens()];
    this.movesOf = new int[instance.tokens()][];
    Arrays.stream(absentTokens).forEach(token -> absent[token] = true);
    int[] left = new int[instance.tokens()];
    moves.forEach((from, to) -> left[options.owner(to)]++);
    Arrays.setAll(movesOf, token -> left[token] == 0 ? NO_MOVES : new int[left[token]]);
    for (int i = 0; i < moves.size(); i++) {
      int token = options.owner(moves.to(i));
      movesOf[token][--left[token]] = i + 1;
    }
    int most = IntStream.range(0, instance.tokens()).map(options::countOf).max().orElse(0);
    this.blockers = new int[most];
    this.beside = new int[most];
    this.freeSince = new int[most];
    this.candidate = new boolean[most];
  }

  int length() {
    return timeline.size();
  }

  MoveList moves() {
    return timeline.moves();
  }

  long work() {
    return work;
  }

  /**
   * Replans all tokens in rounds, until the bound is met, the time is up, or the later half of the
   * rounds has gained little.
   */
  void shorten(long bound, Budget budget) {
    IntArrayList lengths = IntArrayList.of(length());
    long began = work;
    while (length() > bound && !budget.expired()) {
      replanAll(budget);
      lengths.add(length());
      boolean patient = lengths.size() < CHEAP_ROUNDS && work - began < CHEAP_WORK;
      if (!patient
          && lengths.getInt((lengths.size() - 1) / 2) - length()
              <= length() * SMALL_GAIN * (1 + (work - began) / (double) CHEAP_WORK)) {
        return;
      }
    }
  }

  /** Replans each token that moves. It stops early once the time is up. */
  void replanAll(Budget budget) {
    for (int token = 0; token < movesOf.length && (token % 64 != 0 || !budget.expired()); token++) {
      if (movesOf[token].length > 0) {
        replan(token);
      }
    }
  }

  /**
   * Replaces the token's moves, or puts an absent token on the graph if it has an option to spare.
   */
  void replan(int token) {
    first = options.first(token);
    count = options.countOf(token);
    // Planning backwards finds other plans of the same length, which opens ways for other tokens.
    backwards = random.nextBoolean();
    absent[token] = false;
    for (int move : movesOf[token]) {
      timeline.remove(move);
    }
    int[] origins = backwards ? instance.target() : instance.start();
    gatherEvents(token, origins);
    int goal = (backwards ? instance.start() : instance.target())[token] - first;
    planned.clear();
    Arrays.fill(candidate, 0, count, false);
    int at = origins[token] - first;
    candidate[at] = true;
    candidates = 1;
    int deadline = -1;
    for (int slot = 0; slot < events.size(); slot++) {
      int blocked = findBeside(arrival(slot));
      int last = eliminate(blocked);
      if (last >= 0) {
        at = goTo(at, last, deadline);
        deadline = slot;
        nominateFree();
        eliminate(blocked);
      }
      change(blocked, 1, slot + 1);
      change(findBeside(departure(slot)), -1, slot + 1);
    }
    if (!candidate[goal]) {
      at = goTo(at, anyCandidate(), deadline);
      deadline = events.size();
    }
    goTo(at, goal, deadline);
    movesOf[token] = planned.isEmpty() ? NO_MOVES : planned.toIntArray();
  }

  private void gatherEvents(int token, int[] origins) {
    events.clear();
    times.clear();
    Arrays.fill(blockers, 0, count, 0);
    Arrays.fill(freeSince, 0, count, 0);
    for (int rival : rivals.of(token)) {
      if (!absent[rival]) {
        change(findBeside(origins[rival]), 1, 0);
        for (int move : movesOf[rival]) {
          events.add(move);
          times.add(backwards ? -timeline.time(move) : timeline.time(move));
        }
      }
    }
    LongArrays.quickSort(times.elements(), events.elements(), 0, events.size());
    work += 64 + count + 8L * rivals.of(token).length + 40L * events.size();
  }

  private int event(int index) {
    return index < 0 || index == events.size() ? Timeline.ORIGIN : (int) events.getLong(index);
  }

  private int arrival(int index) {
    return backwards ? timeline.from(event(index)) : timeline.to(event(index));
  }

  private int departure(int index) {
    return backwards ? timeline.to(event(index)) : timeline.from(event(index));
  }

  /** Notes that the listed options gain or lose a blocker, from this slot on. */
  private void change(int listed, int by, int slot) {
    for (int i = listed - 1; i >= 0; i--) {
      blockers[beside[i]] += by;
      freeSince[beside[i]] = slot;
    }
  }

  /**
   * Lists the current token's options beside a rival's, and returns their number. If it has few,
   * their own rows are in the cache.
   */
  private int findBeside(int taken) {
    Graph conflicts = instance.conflicts();
    int found = 0;
    if (count <= FEW_OPTIONS) {
      for (int option = 0; option < count; option++) {
        if (conflicts.adjacent(first + option, taken)) {
          beside[found++] = option;
        }
      }
      return found;
    }
    int[] around = conflicts.neighbours(taken);
    for (int i = conflicts.neighboursBelow(taken, first);
        i < around.length && around[i] < first + count;
        i++) {
      beside[found++] = around[i] - first;
    }
    return found;
  }

  /**
   * Drops the candidates among the listed options. If none is left, this returns one of the last,
   * and otherwise -1.
   */
  private int eliminate(int listed) {
    int last = -1;
    for (int i = listed - 1; i >= 0; i--) {
      if (candidate[beside[i]]) {
        last = beside[i];
        candidate[last] = false;
        candidates--;
      }
    }
    return candidates == 0 ? last : -1;
  }

  private void nominateFree() {
    for (int option = 0; option < count; option++) {
      candidate[option] = blockers[option] == 0;
      candidates += candidate[option] ? 1 : 0;
    }
    work += count;
  }

  private int anyCandidate() {
    int option = -1;
    for (int skipped = random.nextInt(candidates);
        skipped >= 0;
        skipped -= candidate[option] ? 1 : 0) {
      option++;
    }
    return option;
  }

  /**
   * Plans a move in a random slot in which both options are free, unless the token is there
   * already.
   */
  private int goTo(int from, int to, int deadline) {
    if (from != to) {
      int slot = random.nextInt(freeSince[to], deadline + 1);
      int reach = 8 + events.size();
      planned.add(
          backwards
              ? timeline.insertBetween(
                  event(slot), event(slot - 1), first + to, first + from, random, reach)
              : timeline.insertBetween(
                  event(slot - 1), event(slot), first + from, first + to, random, reach));
    }
    return to;
  }
}
