package org.tokenjump.check.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Rule;
import org.tokenjump.search.bfs.BidirectionalBfs;
import org.tokenjump.search.blocks.BlockEngine;
import org.tokenjump.search.blocks.BlockSearch;
import org.tokenjump.search.engine.Scheduler;
import org.tokenjump.search.shorten.FewestDetours;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Forgeries;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.Proofs;
import org.tokenjump.testing.RuleCase;
import org.tokenjump.testing.Shapes;

/**
 * Each bound for plain tokens has a certificate that is confirmed, and none is accepted for a bound
 * that is too high.
 */
class TokenBoundsTest {
  private static final Options SHORTEST = Options.DEFAULTS.with(Options.SHORTEST, true);

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  private static Instance caseOf(long seed) {
    return switch (Math.floorMod(seed >> 8, 6)) {
      case 0 -> Cases.cliques(seed);
      case 1 -> Shapes.blocks(seed);
      case 2 -> Cases.hubs(seed);
      case 3 -> Shapes.union(Cases.cliques(seed), Cases.cliques(seed + 1));
      case 4 -> Shapes.components(seed);
      default -> Cases.tight(seed);
    };
  }

  @Property(tries = 300, seed = "1")
  void lengthsOfJumps(@ForAll("seeds") long seed) {
    Instance instance = caseOf(seed);
    Conclusion found = new Pipeline(SHORTEST).conclude(instance, Budget.unlimited());
    Forgeries.cover(
        checkMoves(instance, Rule.JUMP, found, seed), "keep", "dominated", "part", "order");
  }

  @Property(tries = 400, seed = "2")
  void lengthsUnderOtherRules(@ForAll("seeds") long seed) {
    RuleCase drawn = seed % 3 == 0 ? RuleCase.addRemove(seed) : RuleCase.slide(seed);
    Conclusion found =
        new Pipeline(drawn.options().withShortest(true).internal())
            .conclude(drawn.instance(), Budget.unlimited());
    Forgeries.cover(
        checkMoves(drawn.instance(), drawn.rule(), found, seed), "pinned", "component", "balls");
  }

  @Property(tries = 300, seed = "3")
  void ballsAndDetoursFromEitherEnd(@ForAll("seeds") long seed) {
    Instance instance = seed % 2 == 0 ? Cases.tight(seed) : RuleCase.slide(seed).instance();
    Rule rule = seed % 2 == 0 ? Rule.JUMP : Rule.SLIDE;
    if (Oracle.distance(instance, rule) > 0) {
      Scheduler search = new Scheduler(Budget.unlimited());
      FewestDetours.addFromBothEnds(search, instance, rule.equals(Rule.SLIDE), 0.5);
      Forgeries.cover(checkMoves(instance, rule, Conclusion.of(search.run()), seed), "detours");
      checkMoves(
          instance,
          rule,
          Conclusion.of(
              (rule.equals(Rule.SLIDE)
                      ? BidirectionalBfs.sliding(instance, Budget.unlimited())
                      : new BidirectionalBfs(instance, Budget.unlimited()))
                  .run()),
          seed);
    }
  }

  @Property(tries = 150, seed = "6")
  void distancesOfSlides(@ForAll("seeds") long seed) {
    Instance instance = RuleCase.onTree(seed, 12);
    if (instance.misplaced() > 0) {
      int[] distance = instance.graph().distancesFrom(instance.target());
      Bound bound =
          new Bound(
              Arrays.stream(instance.start()).map(token -> distance[token]).sum(),
              (out, budget) -> {
                out.line("potentials");
                IntStream.range(0, distance.length)
                    .forEach(
                        vertex -> out.line("potential").number(distance[vertex]).vertex(vertex));
              });
      checkMoves(instance, Rule.SLIDE, Conclusion.of(new Outcome.Unknown("", bound)), seed);
    }
  }

  @Property(tries = 100, seed = "4")
  void contractionWithCosts(@ForAll("seeds") long seed) {
    Instance instance = seed % 2 == 0 ? Cases.cliques(seed) : Shapes.blocks(seed);
    if (Oracle.distance(instance) > 0) {
      Budget budget = Budget.unlimited();
      Outcome found =
          BlockEngine.withCosts(new BlockSearch(instance, budget), (seed & 2) == 0, budget).run();
      Forgeries.cover(
          checkMoves(instance, Rule.JUMP, Conclusion.of(found), seed),
          "merge",
          "reduce",
          "match",
          "star");
    }
  }

  @Property(tries = 250, seed = "5")
  void phasesWithAndWithoutParking(@ForAll("seeds") long seed) {
    Instance instance = seed % 2 == 0 ? Cases.cliques(seed) : Cases.tight(seed);
    Options options =
        Options.DEFAULTS
            .with(Options.PHASES, true)
            .with(Options.SHORTEST, true)
            .with(Options.RULE, (seed & 12) == 0 ? Rule.Kind.SLIDE : Rule.Kind.JUMP);
    Options asked = (seed & 12) == 4 ? options.with(Options.PARKING, 1) : options;
    SplittableRandom random = new SplittableRandom(seed);
    Conclusion found = new Pipeline(asked).conclude(instance, Budget.unlimited());
    if (found.phases() != null) {
      String text = Proofs.of(found).stored();
      assertThat(Proofs.check(instance, asked.rule(), text).bounds()).hasSameSizeAs(found.bounds());
      List<String> section = Forgeries.section(text, "phases");
      Forgeries.cover(section, "ends", "balls");
      for (Instance other : List.of(instance, changed(instance, random))) {
        Conclusion reached = new Pipeline(asked).conclude(other, Budget.unlimited());
        if (reached.phases() != null) {
          Forgeries.assertNoneProves(
              section,
              reached.phases().sizes().length,
              forged -> Proofs.accepts(other, asked.rule(), forged),
              random);
        }
      }
    }
  }

  private static List<String> checkMoves(
      Instance instance, Rule rule, Conclusion found, long seed) {
    if (found.bounds().isEmpty()) {
      return List.of();
    }
    String text = Proofs.of(found).stored();
    assertThat(Proofs.check(instance, rule, text).bounds())
        .as(text)
        .singleElement()
        .extracting(ProvenBound::value)
        .isEqualTo(found.outcome().lowerBound());
    List<String> section = Forgeries.section(text, "moves");
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = 0; i < 4; i++) {
      Instance other = i == 0 ? instance : changed(instance, random);
      Rule otherRule = i == 1 && rule.equals(Rule.SLIDE) ? Rule.JUMP : rule;
      int distance = Oracle.distance(other, otherRule);
      if (distance >= 0) {
        Forgeries.assertNoneProves(
            section, distance, forged -> Proofs.accepts(other, otherRule, forged), random);
      }
    }
    return section;
  }

  private static Instance changed(Instance instance, SplittableRandom random) {
    return instance.tokens() == instance.target().length
        ? CertificateTest.changed(instance, random)
        : instance;
  }
}
