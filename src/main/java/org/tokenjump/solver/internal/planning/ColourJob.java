package org.tokenjump.solver.internal.planning;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Goal;
import org.tokenjump.model.Graph;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Recolouring;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Seeds;
import org.tokenjump.model.Terms;
import org.tokenjump.rules.ColourChoices;
import org.tokenjump.search.cliques.CliqueInstance;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.Scheduler;
import org.tokenjump.search.phases.RouteRules;
import org.tokenjump.search.waiting.DirectOrder;
import org.tokenjump.search.waiting.OrderAnnealing;
import org.tokenjump.search.waiting.Waiting;

/** A recolouring with its task, and what the stages of a planning job have in common. */
record ColourJob(Recolouring colours, Task task) {
  /** With more pairs of choices than this, a plan that needs no list of them is taken. */
  private static final long MANY_PAIRS = 20_000_000;

  /**
   * So much work goes into the feedback set or the order of each cycle, for each of its vertices.
   */
  private static final long FEEDBACK_WORK = 2_000_000;

  private static final long MOST_FEEDBACK_WORK = 1_000_000_000;
  private static final int LARGEST_ANNEALED = 1000;

  /** A vertex that has a colour to step aside to counts as this part of one that has none. */
  private static final int EASE = 1000;

  /** Whether the options pose more than single moves between two colourings. */
  boolean hasTerms() {
    return !task.rule().terms().equals(Terms.NONE)
        || task.isConstrained()
        || task.rule().parking() == Rule.TOTAL_PARKING;
  }

  boolean isLarge() {
    return colours.impliedPairs() > MANY_PAIRS;
  }

  int together() {
    return task.rule().terms().together();
  }

  /** Whether a vertex has no colour but its start and its fixed target. */
  boolean isRigid(int vertex) {
    int start = colours.start()[vertex];
    int target = colours.target()[vertex];
    return target != Goal.ANY
        && colours.palettes().choices().countOf(vertex)
            == (start < 0 ? 0 : 1) + (target < 0 || target == start ? 0 : 1);
  }

  static long workFor(int vertices) {
    return Math.min(MOST_FEEDBACK_WORK, FEEDBACK_WORK * vertices);
  }

  /**
   * Returns the moves straight to a target, in which cycles of up to so many vertices switch at one
   * instant.
   */
  Optional<MoveList> direct(int[] target, int together, boolean mayPark, Budget budget) {
    return DirectOrder.of(
        colours,
        target,
        new DirectOrder.Means(
            together, mayPark, (cycle, waiting) -> orderIn(cycle, waiting, target, budget)),
        task.constraints()::lastPhase);
  }

  /**
   * Under the least parking, returns a direct order that parks few at once and then few in total.
   * Otherwise it parks few in total.
   */
  Optional<MoveList> parkingLittle(Budget budget) {
    if (task.rule().parking() < Rule.TOTAL_PARKING
        || Waiting.of(colours, colours.start(), colours.target()).cycles().stream()
            .anyMatch(cycle -> cycle.length > LARGEST_ANNEALED)) {
      return Optional.empty();
    }
    SplittableRandom random = new SplittableRandom(task.seed());
    return DirectOrder.of(
        colours,
        colours.target(),
        new DirectOrder.Means(
            1,
            true,
            (cycle, waiting) -> {
              int[] order = orderIn(cycle, waiting, colours.target(), budget.portion(0.2));
              return task.rule().parking() == Rule.TOTAL_PARKING
                  ? order
                  : OrderAnnealing.improve(
                      waiting,
                      Arrays.stream(cycle).mapToLong(colours.columns()::price).toArray(),
                      order,
                      workFor(cycle.length),
                      random,
                      budget.portion(0.8));
            }),
        task.constraints()::lastPhase);
  }

  private int[] orderIn(int[] cycle, Waiting waiting, int[] target, Budget budget) {
    long[] weights =
        Arrays.stream(cycle)
            .mapToLong(
                vertex ->
                    colours.columns().price(vertex) * (canStepAside(vertex, target) ? 1 : EASE))
            .toArray();
    return DirectOrder.aroundFeedback(
        waiting, index -> weights[index], workFor(cycle.length), budget);
  }

  private boolean canStepAside(int vertex, int[] target) {
    return colours
        .palettes()
        .choices()
        .of(vertex)
        .anyMatch(
            choice -> colours.isFree(choice, target) && colours.isFree(choice, colours.start()));
  }

  /**
   * Lists the conflicts for a search that begins from a sequence. Two vertices that clash at the
   * start do not conflict there. So neither may return to its start, and one that the sequence
   * takes away must end elsewhere.
   */
  RouteRules routes(Moves sequence, int places, Budget budget) {
    CliqueInstance cliques = new ColourChoices(colours).cliques(budget);
    Goal goal = colours.goal();
    if (goal.isOpen()) {
      int[] start = colours.start();
      int[] end = start.clone();
      sequence.forEach((from, to) -> end[colours.vertexOf(Math.max(from, to))] = to);
      goal = new Goal(true, (BitSet) goal.mustLeave().clone(), (BitSet) goal.noReturn().clone());
      int[][] rows =
          IntStream.range(0, colours.positions())
              .mapToObj(cliques.conflicts()::neighbours)
              .toArray(int[][]::new);
      for (int vertex = 0; vertex < start.length; vertex++) {
        if (start[vertex] >= 0 && !colours.isFree(start[vertex], start)) {
          rows[start[vertex]] =
              Arrays.stream(rows[start[vertex]])
                  .filter(other -> start[colours.vertexOf(other)] != other)
                  .toArray();
          goal.noReturn().set(vertex);
          goal.mustLeave().set(vertex, end[vertex] != start[vertex]);
        }
      }
      cliques = new CliqueInstance(new Graph(rows), cliques.options(), start, colours.target());
    }
    return new RouteRules(cliques, goal, places, task::constraints, colours.columns());
  }

  /**
   * Runs a search on every thread, each with its own seed, until one has a verdict or the condition
   * holds.
   */
  Outcome onAllThreads(
      String name,
      BiFunction<SplittableRandom, Budget, Engine> search,
      BooleanSupplier isOver,
      Budget budget) {
    Scheduler scheduler = new Scheduler(budget);
    scheduler.endAtBound(unused -> isOver.getAsBoolean());
    for (int thread = 0; thread < budget.workers().threads(); thread++) {
      SplittableRandom random = new SplittableRandom(Seeds.ofOtherThread(task.seed(), thread));
      scheduler.add(name, 1, thread == 0 ? 1 : 0.5 / thread, share -> search.apply(random, share));
      if (thread > 0) {
        scheduler.reserveLastForHelp();
      }
    }
    return scheduler.run();
  }
}
