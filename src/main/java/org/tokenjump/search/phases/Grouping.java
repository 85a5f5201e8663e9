package org.tokenjump.search.phases;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Terms;

/**
 * Puts each move of a sequence into the first phase that its order allows: after its token's last
 * move, after the last departure from its destination and from what conflicts with that, and where
 * each {@link Constraint} has room. Where moves may be linked, a move joins the phase of that
 * departure if their group stays small enough. This is the solver's one definition of a legal
 * phase, and the searches only propose orders of moves. A move costs the conflicts of its
 * destination.
 */
public final class Grouping {
  private final Problem problem;
  private final Rule rule;
  private final Bookings bookings;
  private final MoveList moves;
  private final ParkingLimit parking;

  /** Phases count from 1 here, so that 0 is the time before the first. */
  private final int[] phaseOf;

  /** For a move that parks, this is the move that brings the token back. */
  private final int[] returnOf;

  /**
   * A move has the one that stands for its linked group, and that one has the group's size,
   * negated.
   */
  private final int[] groupOf;

  private final Int2IntOpenHashMap enteredIn = new Int2IntOpenHashMap();
  private final Int2IntOpenHashMap leftBy = new Int2IntOpenHashMap();
  private final Map<Integer, IntHeapPriorityQueue> parked = new HashMap<>();
  private int lastUsed;
  private long overdue;

  private Grouping(Problem problem, Rule rule, Bookings bookings, MoveList moves) {
    this.problem = problem;
    this.rule = rule;
    this.bookings = bookings;
    this.moves = moves;
    this.parking =
        new ParkingLimit(
            rule.changesTokenCount() ? problem.tokens() - rule.atLeast() : rule.parking());
    this.phaseOf = new int[moves.size()];
    this.returnOf = new int[rule.parking() > 0 ? moves.size() : 0];
    this.groupOf = new int[moves.size()];
    leftBy.defaultReturnValue(-1);
  }

  /**
   * The moves must be legal, step by step. They may use all the parking that the rule allows. If
   * the rule asks for the least groups, none is made larger than the largest step.
   */
  public static Schedule of(Problem problem, Rule rule, Bookings bookings, MoveList moves) {
    Grouping grouping = new Grouping(problem, rule, bookings, moves);
    int together = rule.terms().together();
    int[] steps =
        together > 1
            ? Steps.of(problem, moves)
            : IntStream.range(0, moves.size()).map(unused -> 1).toArray();
    int most = together == Terms.LEAST_TOGETHER ? Arrays.stream(steps).max().orElse(1) : together;
    for (int step = 0, first = 0; step < steps.length; first += steps[step++]) {
      grouping.place(first, first + steps[step], most);
    }
    // A later phase never needs more parking places, but it may break a constraint or a group.
    if (rule.parking() > 0 && bookings.all().isEmpty() && together == 1) {
      grouping.delayParking();
    }
    Schedule grouped = Schedule.of(moves, grouping.phaseOf, rule.terms().numberPhases());
    return new Schedule(
        grouped.moves(),
        grouped.sizes(),
        grouping.overdue,
        Math.max(1, -Arrays.stream(grouping.groupOf).min().orElse(0)));
  }

  /** Gives the moves of one step their phase. */
  private void place(int first, int end, int mostTogether) {
    int after = 0;
    IntArrayList blockers = new IntArrayList();
    for (int i = first; i < end; i++) {
      after = Math.max(after, Math.max(bookings.firstPhase(tokenOf(i)) - 1, lastPhaseOfToken(i)));
      if (moves.to(i) != Moves.NOWHERE) {
        addLatest(leftBy.get(moves.to(i)), blockers);
        problem.forEachConflict(moves.to(i), other -> addLatest(leftBy.get(other), blockers));
      }
    }
    int left = blockers.isEmpty() ? 0 : phaseOf[blockers.getInt(0)];
    int[] groups =
        mostTogether == 1
            ? IntArrays.EMPTY_ARRAY
            : blockers.intStream().map(this::leaderOf).distinct().toArray();
    int size = end - first - Arrays.stream(groups).map(leader -> groupOf[leader]).sum();
    int phase =
        book(
            first,
            end,
            Math.max(after + 1, mostTogether > 1 && size <= mostTogether ? left : left + 1));
    Arrays.fill(groupOf, first, end, first);
    groupOf[first] = phase == left ? -size : first - end;
    Arrays.stream(groups)
        .filter(unused -> phase == left)
        .forEach(leader -> groupOf[leader] = first);
    for (int i = first; i < end; i++) {
      note(i, phase);
    }
  }

  /** Keeps the list to the moves of the latest phase. */
  private void addLatest(int move, IntArrayList latest) {
    if (move >= 0 && (latest.isEmpty() || phaseOf[move] >= phaseOf[latest.getInt(0)])) {
      latest.size(
          latest.isEmpty() || phaseOf[move] > phaseOf[latest.getInt(0)] ? 0 : latest.size());
      latest.add(move);
    }
  }

  private int leaderOf(int move) {
    int leader = move;
    while (groupOf[leader] >= 0) {
      leader = groupOf[leader];
    }
    groupOf[move] = leader == move ? groupOf[move] : leader;
    return leader;
  }

  /**
   * Returns the phase after which a move's token is ready for it, and has a parking place if it
   * needs one.
   */
  private int lastPhaseOfToken(int move) {
    if (moves.from(move) != Moves.NOWHERE) {
      return Math.max(
          enteredIn.get(moves.from(move)),
          moves.to(move) == Moves.NOWHERE && parks(move) ? parking.take() : 0);
    }
    if (rule.parking() == 0 || !parks(move)) {
      return 0;
    }
    int leaving = parkedAs(tokenOf(move)).dequeueInt();
    returnOf[leaving] = move;
    return phaseOf[leaving];
  }

  /**
   * Books a step in the first phase that has room for all of it. A step that fits into no phase
   * counts as overdue.
   */
  private int book(int first, int end, int notBefore) {
    for (int phase = bookings.earliest(tokenOf(first), notBefore);
        ;
        phase = bookings.earliest(tokenOf(first), phase + 1)) {
      int excess = 0;
      for (int i = first; i < end; i++) {
        excess += bookings.earliest(tokenOf(i), phase) == phase ? 0 : 1;
        bookings.book(tokenOf(i), phase, 1);
      }
      if (excess == 0 || phase > lastUsed) {
        overdue += excess;
        return phase;
      }
      for (int i = first; i < end; i++) {
        bookings.book(tokenOf(i), phase, -1);
      }
    }
  }

  private void note(int move, int phase) {
    phaseOf[move] = phase;
    lastUsed = Math.max(lastUsed, phase);
    overdue += Math.max(0, phase - bookings.lastPhase(tokenOf(move)));
    if (moves.from(move) != Moves.NOWHERE) {
      leftBy.put(moves.from(move), move);
    } else if (parks(move)) {
      parking.free(phase);
    }
    if (moves.to(move) != Moves.NOWHERE) {
      enteredIn.put(moves.to(move), phase);
    } else if (rule.parking() > 0) {
      parkedAs(tokenOf(move)).enqueue(move);
    }
  }

  private int tokenOf(int move) {
    return problem.tokenOn(Math.max(moves.from(move), moves.to(move)));
  }

  private boolean parks(int move) {
    return problem.parks(Math.max(moves.from(move), moves.to(move)));
  }

  /** Returns the moves that have parked such a token, earliest first. */
  private IntHeapPriorityQueue parkedAs(int token) {
    return parked.computeIfAbsent(
        token,
        unused -> new IntHeapPriorityQueue((a, b) -> Integer.compare(phaseOf[a], phaseOf[b])));
  }

  /**
   * Parks each token as late as it can be: just before it comes back, or before its position is
   * needed.
   */
  private void delayParking() {
    Int2IntOpenHashMap nextEntered = new Int2IntOpenHashMap();
    nextEntered.defaultReturnValue(Integer.MAX_VALUE);
    for (int i = moves.size() - 1; i >= 0; i--) {
      if (moves.to(i) != Moves.NOWHERE) {
        nextEntered.put(moves.to(i), phaseOf[i]);
      } else if (parks(i)) {
        int[] needed = {Math.min(phaseOf[returnOf[i]], nextEntered.get(moves.from(i)))};
        problem.forEachConflict(
            moves.from(i), other -> needed[0] = Math.min(needed[0], nextEntered.get(other)));
        phaseOf[i] = needed[0] - 1;
      }
    }
  }
}
