package org.tokenjump.search.obstacles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Subinstance;
import org.tokenjump.model.Verdict;
import org.tokenjump.search.engine.Occupancy;
import org.tokenjump.search.independence.Effort;

/**
 * Grows an obstacle among plain tokens from a place where the ends differ. While tokens could leave
 * for room outside, that room is taken in. While the tokens within can be reconfigured, those
 * outside that would have blocked their moves are taken in.
 */
public final class TokenObstacles implements ObstacleJudge {
  private static final int FIRST_SIZE = 48;
  private static final long WORK_PER_VERTEX = 30_000;
  private static final int MOST_MOVES = 100_000;

  /** Solves an instance of jumping, or gives up after about so much work. */
  public interface Solver {
    Outcome solve(Instance instance, long work);
  }

  private final Instance instance;
  private final int parking;
  private final Solver solver;
  private final Budget budget;
  private final RoomOutside room;
  private final BitSet terminals;

  public TokenObstacles(Instance instance, int parking, Solver solver, Budget budget) {
    this.instance = instance;
    this.parking = parking;
    this.solver = solver;
    this.budget = budget;
    this.room = new RoomOutside(instance, budget);
    this.terminals = RoomOutside.setOf(instance.terminals());
  }

  /** Returns the smallest obstacle that grows from one of the places, and else all vertices. */
  public int[] grow(List<int[]> places, Budget time) {
    int[] best = IntStream.range(0, instance.positions()).toArray();
    List<BitSet> growing =
        places.stream()
            .sorted(Comparator.comparingInt(place -> place.length))
            .map(RoomOutside::setOf)
            .collect(Collectors.toCollection(ArrayList::new));
    for (long size = FIRST_SIZE;
        !growing.isEmpty() && size / 2 < Math.max(FIRST_SIZE, best.length) && !time.expired();
        size *= 2) {
      for (Iterator<BitSet> each = growing.iterator(); each.hasNext() && !time.expired(); ) {
        BitSet inside = each.next();
        Verdict verdict = growUpTo((int) Math.min(size, best.length - 1L), inside, time);
        best = verdict == Verdict.NO ? inside.stream().toArray() : best;
        if (verdict != Verdict.UNKNOWN) {
          each.remove();
        }
      }
    }
    return best;
  }

  @Override
  public Verdict judge(int[] vertices, long work) {
    Instance part = Subinstance.of(instance, vertices).instance();
    try {
      // Fewer tokens are no harder to move, so each cheap YES saves the next step.
      int gain = surplus(part);
      Verdict verdict = confined(part, gain, work).verdict();
      for (int step = 0; step < 2 && verdict == Verdict.NO; step++) {
        int found = (step == 0 ? room.nearby(vertices) : room.anywhere(vertices)).gain();
        verdict = found > gain ? confined(part, found, work).verdict() : verdict;
        gain = Math.max(gain, found);
      }
      return verdict;
    } catch (Effort.Spent spent) {
      return Verdict.YES;
    }
  }

  /**
   * A vertex that one end leaves free gives its tokens room, and one without a neighbour blocks
   * nothing.
   */
  @Override
  public int[] trim(int[] vertices) {
    Instance part = Subinstance.of(instance, vertices).instance();
    Occupancy start = new Occupancy(part.graph(), part.start());
    Occupancy target = new Occupancy(part.graph(), part.target());
    int[] kept =
        IntStream.range(0, vertices.length)
            .filter(v -> !start.isFree(v) && !target.isFree(v) && part.graph().degree(v) > 0)
            .map(v -> vertices[v])
            .toArray();
    return kept.length > vertices.length - 1 - vertices.length / 64 ? kept : trim(kept);
  }

  /**
   * Returns NO once the set is an obstacle, YES if it cannot become one, and UNKNOWN if it has
   * grown too large.
   */
  private Verdict growUpTo(int size, BitSet inside, Budget time) {
    try {
      while (inside.cardinality() <= size && !time.expired()) {
        int[] vertices = inside.stream().toArray();
        RoomOutside.Room near = room.nearby(vertices);
        Subinstance part = Subinstance.of(instance, vertices);
        long work = WORK_PER_VERTEX * vertices.length;
        Outcome within =
            near.gain() > 0 ? null : confined(part.instance(), surplus(part.instance()), work);
        if (within == null) {
          inside.or(room.causesOf(near));
        } else if (within.verdict() != Verdict.NO) {
          addBlockers(part, within, inside);
        } else {
          RoomOutside.Room far = room.anywhere(vertices);
          if (far.gain() == 0
              || confined(part.instance(), far.gain(), work).verdict() == Verdict.NO) {
            return Verdict.NO;
          }
          inside.or(room.causesOf(far));
        }
        if (inside.cardinality() == vertices.length) {
          return Verdict.YES;
        }
      }
      return Verdict.UNKNOWN;
    } catch (Effort.Spent | LimitReached limit) {
      return Verdict.YES;
    }
  }

  /**
   * Adds the ends' tokens beside the vertices that a sequence enters, or else all vertices next to
   * the set.
   */
  private void addBlockers(Subinstance part, Outcome outcome, BitSet inside) {
    Graph graph = instance.graph();
    outcome
        .movesUpTo(MOST_MOVES)
        .ifPresent(
            moves ->
                part.lift(moves)
                    .forEach(
                        (from, to) ->
                            Arrays.stream(graph.neighbours(to))
                                .filter(terminals::get)
                                .forEach(inside::set)));
    if (inside.cardinality() == part.vertices().length) {
      Arrays.stream(part.vertices())
          .flatMap(vertex -> Arrays.stream(graph.neighbours(vertex)))
          .forEach(inside::set);
    }
  }

  /** Solves a part with the tokens that have to stay in it, if so many can find room outside. */
  private Outcome confined(Instance part, int gain, long work) {
    budget.check();
    int staying = part.tokens() - gain - parking;
    return staying <= 0
        ? Outcome.Yes.NOTHING_TO_MOVE
        : solver.solve(
            new Instance(
                part.graph(),
                Arrays.copyOf(part.start(), staying),
                Arrays.copyOf(part.target(), staying)),
            work);
  }

  /** The target has this many more tokens outside than the start. */
  private static int surplus(Instance part) {
    return Math.max(0, part.tokens() - part.target().length);
  }
}
