package org.tokenjump.solver.internal.planning;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.Cost;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Recolouring;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Terms;
import org.tokenjump.search.phases.ExactPlans;

/** Settles a tiny planning job by searching all its colourings, whichever options it has. */
record Exhausting(ColourJob job) implements Stage {
  private static final String NAME = "colourings";
  private static final int MOST_VERTICES = 16;
  private static final double MOST_COLOURINGS = 300_000;
  private static final long WORK = 5_000_000;
  private static final double TIME = 0.3;
  private static final Set<Cost> SUMS =
      EnumSet.of(Cost.PARKED, Cost.PHASES, Cost.PRICE, Cost.MOVES);

  @Override
  public String name() {
    return "exhaust";
  }

  @Override
  public void run(Board board, Budget budget) {
    Recolouring colours = job.colours();
    Task task = job.task();
    double colourings =
        IntStream.range(0, colours.tokens())
            .mapToDouble(
                vertex ->
                    colours.palettes().choices().countOf(vertex)
                        + (task.rule().parking() > 0 ? 1 : 0))
            .reduce(1, (a, b) -> a * Math.max(1, b));
    // The search never parks a new vertex, which only a window can make necessary.
    boolean isComplete =
        task.rule().parking() == 0
            || !task.rule().terms().numberPhases()
            || Arrays.stream(colours.start()).allMatch(choice -> choice >= 0);
    if (colours.tokens() <= MOST_VERTICES && colourings <= MOST_COLOURINGS) {
      try {
        budget
            .portion(TIME)
            .lend(
                1,
                own ->
                    settle(
                        new ExactPlans(
                            colours, task.constraints(), task.seeks(Cost.PHASES), WORK, own),
                        isComplete ? board : new Board(task)))
            .ifPresent(plan -> board.improve(plan, Board.ANY));
      } catch (LimitReached limit) {
        budget.statistics().stage(() -> "the search of all colourings ends: " + limit.reason());
      }
    }
  }

  /** Returns a best plan, and notes all that the search proves. */
  private Optional<Outcome> settle(ExactPlans search, Board proofs) {
    Task task = job.task();
    List<Cost> order =
        task.objective().order().stream()
            .filter(SUMS::contains)
            .filter(kind -> kind != Cost.PHASES || task.seeks(kind))
            .toList();
    int tokens = job.colours().tokens();
    int most = Math.min(tokens, task.rule().parking());
    int places = task.rule().parking() == Rule.LEAST_PARKING ? 0 : most;
    Optional<ExactPlans.Best> found = search.best(places, job.together(), order);
    for (; found.isEmpty() && places < most; found = search.best(++places, job.together(), order)) {
      proofs.noteTooFew(
          new Outcome.No(
              NAME, new Proof.Lacking("a bound that rests on the terms of a job has none")),
          places,
          job.together());
    }
    if (found.isEmpty()) {
      proofs.refute(
          NAME,
          new Conclusion.Explanation(
              new int[0],
              "every colouring that the options let the vertices reach was tried, and none completes the job"));
      return Optional.empty();
    }
    if (task.seeks(Cost.PARKED)) {
      proofs.noteBound(Cost.PARKED, bySearch(found.get().costs()[0]));
    }
    int together = job.together();
    for (int size = 1; job.together() == Terms.LEAST_TOGETHER && size < together; size++) {
      Optional<ExactPlans.Best> smaller = search.best(places, size, order);
      if (smaller.isEmpty()) {
        proofs.noteBound(Cost.TOGETHER, bySearch(size + 1L), places, Board.ANY);
      } else if (!task.seeks(Cost.PARKED) || smaller.get().costs()[0] == found.get().costs()[0]) {
        found = smaller;
        together = size;
      }
    }
    for (Cost kind : order.stream().filter(cost -> cost != Cost.PARKED).toList()) {
      ExactPlans.Best least =
          kind == order.get(0)
              ? found.get()
              : search.best(places, together, List.of(kind)).orElseThrow();
      proofs.noteBound(kind, bySearch(least.costs()[0]), places, together);
    }
    task.objective().sought().stream()
        .filter(cost -> cost != Cost.PARKING || task.rule().parking() == Rule.LEAST_PARKING)
        .forEach(proofs::noteExhausted);
    return Optional.of(new Outcome.Yes(found.get().moves(), 0, NAME));
  }

  private static Bound bySearch(long bound) {
    return new Bound(bound, new Proof.Lacking("it rests on a search of all colourings"));
  }
}
