package org.tokenjump.search.phases;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Choices;
import org.tokenjump.model.Cost;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Recolouring;
import org.tokenjump.search.waiting.Waiting;

/**
 * Finds a best plan for a tiny recolouring under all terms of a job, by Dijkstra's search over its
 * colourings. A state also has the number of its phase, as long as windows depend on that, and the
 * vertices that have parked, if those are a cost. States are compared in full.
 */
public final class ExactPlans {
  private record State(IntList colouring, int phase, long parked) {}

  /** The costs are in the order of the search. */
  private record Label(State state, long[] costs, @Nullable Label before) {}

  /** A plan with its costs, in the order that was asked for. */
  public record Best(MoveList moves, long[] costs) {}

  private final Recolouring problem;
  private final Bookings limits;
  private final boolean hasPhases;
  private final Budget budget;

  /** From this phase on, all phases are alike. */
  private final int lastDistinct;

  private long workLeft;

  /** All its searches share the work. They throw {@link LimitReached} once that is used up. */
  public ExactPlans(
      Recolouring problem, Bookings limits, boolean hasPhases, long work, Budget budget) {
    this.problem = problem;
    this.limits = limits;
    this.hasPhases = hasPhases;
    this.workLeft = work;
    this.budget = budget;
    this.lastDistinct =
        IntStream.range(0, problem.tokens())
            .flatMap(
                vertex -> IntStream.of(limits.firstPhase(vertex), limits.lastPhase(vertex) + 1))
            .max()
            .orElse(1);
  }

  /**
   * Returns nothing if no plan has at most so many parking places and linked moves. The costs must
   * be sums over phases.
   */
  public Optional<Best> best(int places, int together, List<Cost> order) {
    PriorityQueue<Label> open = new PriorityQueue<>((a, b) -> Arrays.compare(a.costs, b.costs));
    Map<State, Label> known = new HashMap<>();
    open.add(
        new Label(
            new State(IntArrayList.wrap(problem.start()), 1, 0), new long[order.size()], null));
    known.put(open.element().state, open.element());
    while (!open.isEmpty()) {
      Label label = open.remove();
      int[] before = label.state.colouring.toIntArray();
      if (isEnd(before)) {
        return Optional.of(new Best(movesTo(label), label.costs));
      }
      if (requireNonNull(known.get(label.state)).equals(label)) {
        new Phase(
                before,
                label.state.phase,
                places,
                together,
                after -> {
                  Label next = extend(label, after, order);
                  Label rival = known.get(next.state);
                  if (rival == null || Arrays.compare(next.costs, rival.costs) < 0) {
                    budget.reserve(300);
                    known.put(next.state, next);
                    open.add(next);
                  }
                })
            .choose(0, 0, 0);
      }
    }
    return Optional.empty();
  }

  private boolean isEnd(int[] colouring) {
    return IntStream.range(0, colouring.length)
        .allMatch(
            vertex ->
                problem.mayEnd(vertex, colouring[vertex])
                    && (colouring[vertex] < 0 || problem.isFree(colouring[vertex], colouring)));
  }

  private Label extend(Label label, int[] after, List<Cost> order) {
    long parked = label.state.parked;
    long[] costs = label.costs.clone();
    ObjLongConsumer<Cost> pay =
        (kind, amount) -> {
          if (order.contains(kind)) {
            costs[order.indexOf(kind)] += amount;
          }
        };
    pay.accept(Cost.PHASES, 1);
    for (int vertex = 0; vertex < after.length; vertex++) {
      if (after[vertex] != label.state.colouring.getInt(vertex)) {
        pay.accept(Cost.MOVES, 1);
        pay.accept(Cost.PRICE, problem.columns().price(vertex));
        if (isParked(vertex, after) && order.contains(Cost.PARKED) && (parked >> vertex & 1) == 0) {
          parked |= 1L << vertex;
          pay.accept(Cost.PARKED, problem.columns().price(vertex));
        }
      }
    }
    return new Label(
        new State(new IntArrayList(after), Math.min(lastDistinct, label.state.phase + 1), parked),
        costs,
        label);
  }

  private boolean isParked(int vertex, int[] colouring) {
    return colouring[vertex] == Moves.NOWHERE
        && problem.start()[vertex] != Moves.NOWHERE
        && problem.target()[vertex] != Moves.NOWHERE;
  }

  /**
   * Lists each phase so that a move comes after those that it waits for, and a cycle stands
   * together.
   */
  private MoveList movesTo(Label last) {
    List<Moves> phases = new ArrayList<>();
    for (Label label = last; label.before != null; label = label.before) {
      int[] from = label.before.state.colouring.toIntArray();
      int[] to = label.state.colouring.toIntArray();
      MoveList.Builder moves = new MoveList.Builder();
      Waiting.of(problem, from, to).components().stream()
          .flatMapToInt(Arrays::stream)
          .filter(vertex -> from[vertex] != to[vertex])
          .forEach(vertex -> moves.move(from[vertex], to[vertex]));
      phases.add(0, moves.build());
    }
    return MoveList.copyOf(Moves.inTurn(phases));
  }

  /**
   * Lists the colourings that one phase can lead to. The vertices that it has not decided yet have
   * no colour.
   */
  private final class Phase {
    private final int[] before;
    private final int[] after;
    private final int[] landed;
    private final int number;
    private final int placesLeft;
    private final int together;
    private final Consumer<int[]> sink;

    Phase(int[] before, int number, int places, int together, Consumer<int[]> sink) {
      this.before = before;
      this.number = number;
      this.together = together;
      this.sink = sink;
      this.placesLeft =
          places
              - (int)
                  IntStream.range(0, before.length)
                      .filter(vertex -> isParked(vertex, before))
                      .count();
      this.after = new int[before.length];
      Arrays.fill(after, Moves.NOWHERE);
      this.landed = after.clone();
    }

    void choose(int vertex, int moves, int parking) {
      if (--workLeft < 0) {
        throw new LimitReached("work limit reached");
      }
      if (workLeft % 1024 == 0) {
        budget.check();
      }
      if (vertex == before.length) {
        if (moves <= together
            || together == 1
            || Waiting.of(problem, before, after).largestLinked() <= together) {
          sink.accept(after);
        }
        return;
      }
      if (before[vertex] < 0 || problem.isFree(before[vertex], landed)) {
        after[vertex] = before[vertex];
        choose(vertex + 1, moves, parking);
      }
      boolean isRetired =
          before[vertex] == Moves.NOWHERE && problem.target()[vertex] == Moves.NOWHERE;
      if ((hasPhases || moves == 0) && !isRetired && limits.admit(vertex, number)) {
        limits.book(vertex, number, 1);
        chooseMove(vertex, moves, parking);
        limits.book(vertex, number, -1);
      }
      after[vertex] = Moves.NOWHERE;
    }

    private void chooseMove(int vertex, int moves, int parking) {
      Choices choices = problem.palettes().choices();
      for (int choice = choices.first(vertex); choice < choices.end(vertex); choice++) {
        if (choice != before[vertex]
            && problem.mayEnter(choice)
            && problem.isFree(choice, after)
            && (together > 1 || problem.isFree(choice, before))) {
          after[vertex] = choice;
          landed[vertex] = choice;
          choose(vertex + 1, moves + 1, parking);
        }
      }
      after[vertex] = Moves.NOWHERE;
      landed[vertex] = Moves.NOWHERE;
      boolean parks = isParked(vertex, after);
      if (before[vertex] != Moves.NOWHERE
          && (parks ? parking < placesLeft : problem.target()[vertex] == Moves.NOWHERE)) {
        choose(vertex + 1, moves + 1, parking + (parks ? 1 : 0));
      }
    }
  }
}
