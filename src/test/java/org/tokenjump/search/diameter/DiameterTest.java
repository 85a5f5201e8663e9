package org.tokenjump.search.diameter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.tokenjump.model.Budget;
import org.tokenjump.model.FarthestPair;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Rule;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.Shapes;

class DiameterTest {
  @Property(tries = 300, seed = "1")
  void everyFigureIsTheOracles(
      @ForAll long seed, @ForAll("tokenRules") Rule.Kind kind, @ForAll boolean fixed) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = random.nextInt(1, 13);
    Graph graph = Shapes.randomGraph(n, random.nextInt(n, 3 * n), random);
    int k = random.nextInt(6);
    Rule rule = new Rule(kind, kind == Rule.Kind.ADD_REMOVE ? k : 0, "");
    OptionalInt tokens =
        fixed && !rule.changesTokenCount() ? OptionalInt.of(k) : OptionalInt.empty();
    FarthestPair found = DiameterSearch.of(graph, rule, tokens, Budget.unlimited());

    Map<BitSet, Map<BitSet, Integer>> distances =
        Oracle.independentSets(graph).stream()
            .filter(
                set ->
                    set.cardinality() >= rule.atLeast()
                        && set.cardinality() == tokens.orElse(set.cardinality()))
            .collect(Collectors.toMap(set -> set, set -> Oracle.distances(graph, rule, set, null)));
    assertThat(found.moves())
        .isEqualTo(
            distances.values().stream().flatMap(all -> all.values().stream()).reduce(0, Math::max));
    distances
        .keySet()
        .removeIf(
            set ->
                !rule.changesTokenCount()
                    && tokens.isEmpty()
                    && set.cardinality() != found.ends().start().length);
    assertThat(found.states()).isEqualTo(distances.size());
    assertThat(found.components())
        .isEqualTo(distances.values().stream().map(Map::keySet).distinct().count());
    if (found.states() > 0) {
      assertThat(
              distances
                  .get(Oracle.setOf(found.ends().start()))
                  .get(Oracle.setOf(found.ends().target())))
          .isEqualTo(found.moves());
    }
    Oracle.cover(
        (found.states() == 0 ? "none" : found.states() > 64 ? "many" : "few")
            + (found.components() > 1 ? " apart" : ""),
        "none",
        "few",
        "few apart",
        "many",
        "many apart");
  }

  @Provide
  Arbitrary<Rule.Kind> tokenRules() {
    return Arbitraries.of(Rule.Kind.JUMP, Rule.Kind.SLIDE, Rule.Kind.ADD_REMOVE);
  }
}
