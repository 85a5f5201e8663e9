package org.tokenjump.search.phases;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.Cost;
import org.tokenjump.model.CostBound;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Rule;
import org.tokenjump.search.cliques.CliqueInstance;
import org.tokenjump.search.cliques.CliquePartition;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Forgeries;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.PlanOracle;
import org.tokenjump.testing.Proofs;
import org.tokenjump.testing.Shapes;

/** Runs each search for phases by itself, against a plain search over whole phases. */
class PhaseBoundsTest {
  /** Keeps the last plan and the highest bound. */
  private static final class Notes implements SharedSchedule {
    final Instance instance;
    Bound highest = Bound.evident(1);
    Schedule best;

    Notes(Instance instance) {
      this.instance = instance;
    }

    @Override
    public void offer(MoveList moves) {
      Oracle.statesAlong(instance, Rule.JUMP, moves);
      best = Grouping.of(instance, Rule.JUMP, new Bookings(List.of()), moves);
    }

    @Override
    public void noteBound(Bound phases) {
      assertThat(Proofs.check(instance, textOf(phases)).bounds()).hasSize(1);
      highest = highest.max(phases);
    }

    String textOf(Bound phases) {
      return Proofs.of(
              new Conclusion(
                  new Outcome.Unknown("", 0),
                  null,
                  null,
                  Map.of(),
                  null,
                  null,
                  List.of(new CostBound(Cost.PHASES, phases, 0, 1)),
                  false))
          .stored();
    }

    @Override
    public int bound() {
      return (int) highest.capped();
    }

    @Override
    public Schedule best() {
      return best;
    }

    @Override
    public boolean isOpen() {
      return true;
    }

    @Override
    public boolean hasSpareMoves() {
      return true;
    }

    void assertBoundCannotRise(int fewest, long seed) {
      if (!highest.isEvident()) {
        Forgeries.assertNoneProves(
            Forgeries.section(textOf(highest), "phases"),
            fewest,
            forged -> Proofs.accepts(instance, Rule.JUMP, forged),
            new SplittableRandom(seed));
      }
    }
  }

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  private static Notes byFormulas(Instance instance) {
    Notes notes = new Notes(instance);
    CliqueInstance.Restricted cliques =
        CliquePartition.of(instance, 1, Budget.unlimited()).orElseThrow();
    new PhaseFormulas(cliques.instance(), new Renumbered(notes, cliques), Budget.unlimited()).run();
    return notes;
  }

  @Property(tries = 300, seed = "1")
  void formulasFindTheFewestPhases(@ForAll("seeds") long seed) {
    Instance instance = Cases.cliques(seed);
    int fewest = PlanOracle.of(instance).fewestPhases(0);
    if (fewest > 0) {
      Notes notes = byFormulas(instance);
      assertThat(List.of(notes.bound(), notes.best.phases())).containsOnly(fewest);
      notes.assertBoundCannotRise(fewest, seed);
      Oracle.cover(Integer.toString(Math.min(4, fewest)), "1", "2", "3", "4");
    }
  }

  /** Nine vertices that all conflict pass their colours round, with two to spare. */
  @Test
  void aLongRefutationForgetsClausesAndIsStillConfirmed() {
    GraphBuilder edges = new GraphBuilder();
    IntStream.range(0, 99 * 99)
        .filter(pair -> pair / 99 / 11 == pair % 99 / 11 || pair / 99 % 11 == pair % 11)
        .forEach(pair -> edges.add(pair / 99, pair % 99));
    Notes notes =
        byFormulas(
            new Instance(
                edges.build(99),
                IntStream.range(0, 9).map(v -> 11 * v + v).toArray(),
                IntStream.range(0, 9).map(v -> 11 * v + (v + 1) % 9).toArray()));
    assertThat(List.of(notes.bound(), notes.best.phases())).containsOnly(6);
    assertThat(notes.textOf(notes.highest).contains("\nforget ")).isTrue();
  }

  @Property(tries = 300, seed = "2")
  void twoPhasesAreDecided(@ForAll("seeds") long seed) {
    Instance instance =
        seed % 2 == 0
            ? Cases.cliques(seed)
            : Shapes.twoSetsOf(
                Shapes.randomGraph(10, 16, new SplittableRandom(seed)),
                3,
                new SplittableRandom(seed));
    int fewest = PlanOracle.of(instance).fewestPhases(0);
    Notes notes = new Notes(instance);
    if (fewest > 0) {
      new Halfway(instance, notes, Budget.unlimited()).run();
      assertThat(fewest > 2 ? notes.bound() == 3 : notes.best.phases() <= 2).isTrue();
      assertThat(
              Proofs.accepts(
                  instance, Rule.JUMP, Forgeries.textOf(List.of("bound phases 3 0 1", "halfway"))))
          .isEqualTo(fewest > 2);
      Oracle.cover(fewest > 2 ? "more" : "two", "more", "two");
    }
  }

  /**
   * A token to spare sits in a star, where it can only be won by moves that the ends do not need.
   */
  @Test
  void slackThatIsWonLetsCyclesTurnSideBySide() {
    Instance square =
        new Instance(Cases.graph(4, 0, 1, 1, 2, 2, 3, 3, 0), new int[] {0, 2}, new int[] {1, 3});
    Instance star = new Instance(Cases.graph(3, 0, 1, 0, 2), new int[] {0}, new int[] {0});
    Instance instance =
        Stream.concat(
                Collections.nCopies(12, square).stream(), Collections.nCopies(12, star).stream())
            .reduce(Shapes::union)
            .orElseThrow();
    Notes notes = new Notes(instance);
    notes.offer(
        MoveList.copyOf(
            ((Outcome.Yes) new Pipeline(Options.DEFAULTS).solve(instance, Budget.unlimited()))
                .moves()));
    assertThat(notes.best.phases()).isGreaterThan(12);
    new Loosening(instance, notes, new SplittableRandom(1), Budget.unlimited()).runFor(20_000_000);
    assertThat(notes.best.phases()).isLessThan(9);
  }
}
