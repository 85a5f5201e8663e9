package org.tokenjump.check.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.check.IllegalSequence;
import org.tokenjump.check.Replay;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Rule;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.Proofs;
import org.tokenjump.testing.RuleCase;
import org.tokenjump.testing.Shapes;
import org.tokenjump.testing.Shrinker;

/** Certificates and replays under sliding, and under adding and removing. */
class OtherRulesTest {
  private static final Instance STAR =
      new Instance(Cases.graph(4, 0, 1, 0, 2, 0, 3), new int[] {1, 2}, new int[] {1, 3});

  private static Instance withEnds(Graph graph, List<BitSet> sets, SplittableRandom random) {
    return new Instance(
        graph,
        sets.get(random.nextInt(sets.size())).stream().toArray(),
        sets.get(random.nextInt(sets.size())).stream().toArray());
  }

  /**
   * The same text is tried on the graph less an edge, under other ends, and under a looser rule.
   */
  @Property(tries = 2500, seed = "1")
  void aProofOfNoIsAcceptedOnlyWhereItIsTrue(@ForAll long seed) {
    RuleCase ruleCase =
        Shrinker.drawn(seed % 2 == 0 ? RuleCase.addRemove(seed) : RuleCase.slide(seed));
    Instance instance = ruleCase.instance();
    if (!(new Pipeline(ruleCase.options().internal()).solve(instance, Budget.unlimited())
        instanceof Outcome.No no)) {
      return;
    }
    SplittableRandom random = new SplittableRandom(seed);
    Graph graph = instance.graph();
    GraphBuilder fewer = new GraphBuilder();
    graph.forEachEdge(
        (u, v) -> fewer.add((int) u, random.nextLong(graph.edgeCount()) < 2 ? (int) u : (int) v));
    Rule looser =
        ruleCase.rule().equals(Rule.SLIDE)
            ? Rule.JUMP
            : Rule.addRemove(Math.max(0, ruleCase.rule().atLeast() - 1));
    Instance other =
        ruleCase.rule().equals(Rule.SLIDE)
            ? Shapes.joined(instance, random.ints(4, 0, graph.vertexCount()).toArray())
            : withEnds(
                graph,
                Oracle.independentSets(graph).stream()
                    .filter(set -> set.cardinality() >= ruleCase.rule().atLeast())
                    .toList(),
                random);
    for (RuleCase changed :
        List.of(
            new RuleCase(
                new Instance(fewer.build(graph.vertexCount()), instance.start(), instance.target()),
                ruleCase.rule()),
            new RuleCase(new Instance(graph, instance.start(), instance.start()), ruleCase.rule()),
            new RuleCase(other, ruleCase.rule()),
            new RuleCase(instance, looser))) {
      boolean accepted = Proofs.provesNo(changed.instance(), changed.rule(), Proofs.textOf(no));
      boolean reachable = Oracle.distance(changed.instance(), changed.rule()) >= 0;
      assertThat(accepted && reachable).isFalse();
      Oracle.cover(
          ruleCase.rule().kind().label() + (accepted ? " accepted" : reachable ? " caught" : ""),
          "slide accepted",
          "slide caught",
          "add-remove accepted",
          "add-remove caught");
    }
  }

  private static Rule ruleOf(String text) {
    return text.equals("slide")
        ? Rule.SLIDE
        : text.equals("jump") ? Rule.JUMP : Rule.addRemove(Integer.parseInt(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "slide | NO;rigid 2 | beside just one",
        "slide | NO;rigid 1 | just one end must",
        "slide | NO;pinned 1 2;unequal 3 | both ends must",
        "slide | NO;pinned 1;unequal 2 | beside just one",
        "slide | NO;unequal 2 | an edge leads out",
        "slide | NO;cages start;cage 1 | can slide out of cage 1",
        "slide | NO;cages start;cage 1;cage 1 | that has no other",
        "slide | NO;cages start;cage 3 | that has no other",
        "slide | NO;unequal 0 1 2 3 | the same number",
        "slide | NO;only 1 2 3;unequal 2 | an edge leads out",
        "slide | YES;moves 2 3 | no state allows",
        "jump | NO;rigid 1 2 | another --rule",
        "jump | YES;remove 2;add 3;join 0 1 | expected 'moves'",
        "1 | NO;sets start | another --rule",
        "1 | NO;maximal start | a token to spare",
        "2 | NO;maximal start | room for a token",
        "1 | NO;jumping start 1;jumping target 1 | expected 2 vertices",
        "1 | NO;jumping start 1 2 3 | expected 2 vertices",
        "1 | NO;jumping start 1 3 | neither lie within",
        "1 | NO;jumping target 1 3 | expected 'jumping start'",
        "2 | NO;jumping start 0 1 2;jumping target 1 2 3;frozen 0 | no independent set",
        "2 | YES;moves 2 3 | fewer than 2",
        "1 | YES;remove 1;remove 2;add 1 3;join 0 1 2 | fewer than 1",
        "1 | YES;add 0 | not legal from the start",
      })
  void aFalseStepIsRefused(String rule, String lines, String cause) {
    String text = "tokenjump-certificate 1 " + lines.replace(';', '\n') + "\nend";
    assertThatThrownBy(() -> Proofs.check(STAR, ruleOf(rule), text))
        .isInstanceOf(BadCertificate.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "slide | 2 3 | must slide along an edge",
        "jump | 2 -1 | move 1 (remove 2) is illegal: only --rule add-remove",
        "1 | 2 3 | adds one token or removes one",
        "2 | 2 -1 | fewer than 2",
        "1 | -1 0 | move 1 (add 0) is illegal: it lands beside",
        "1 | 3 -1 | there is no token on 3",
        "1 | -1 3 | with 3 tokens, where the target has 2",
        "1 | -1 3 3 -1 | move 2 (remove 3) is illegal: it repeats the start",
        "jump | 2 3 1 2 2 1 | it repeats the state after move 1",
      })
  void anIllegalSequenceIsNamed(String rule, String ends, String cause) {
    int[] vertices = Arrays.stream(ends.split(" ")).mapToInt(Integer::parseInt).toArray();
    MoveList.Builder moves = new MoveList.Builder();
    IntStream.range(0, vertices.length / 2)
        .forEach(i -> moves.move(vertices[2 * i], vertices[2 * i + 1]));
    assertThatThrownBy(
            () ->
                new Replay(STAR, ruleOf(rule), Integer::toString)
                    .forbiddingRepeats(true)
                    .check(moves.build()))
        .isInstanceOf(IllegalSequence.class)
        .hasMessageContaining(cause);
  }
}
