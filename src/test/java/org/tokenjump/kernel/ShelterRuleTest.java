package org.tokenjump.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.model.Budget;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.Budgets;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.solver.internal.deciding.Jumping;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.Proofs;
import org.tokenjump.testing.Shrinker;

class ShelterRuleTest {
  private static final int SEEDS = 500;

  /**
   * The start is paired up, and each pair is the hubs of a class. A few more vertices, edges and
   * classes let tokens out, or stand in their way. So many cases turn on whether the tokens can get
   * from one class into the next.
   */
  private static Instance tight(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int k = 4;
    GraphBuilder builder = new GraphBuilder();
    boolean shared = random.nextInt(3) == 0;
    int n = 2 * k;
    for (int pair = 0; pair < k / 2; pair++) {
      for (int member = random.nextInt(3, 7); member > 0; member--, n++) {
        builder.add(2 * pair, n).add(2 * pair + 1, n);
        if (member > 1 && random.nextInt(6) == 0) {
          builder.add(n, n + 1);
        }
      }
    }
    int members = n;
    // No token can jump straight to the other end.
    IntStream.range(0, k * k)
        .filter(i -> random.nextInt(12) > 0)
        .forEach(i -> builder.add(i / k, k + i % k));
    for (int spare = random.nextInt(1, 4); spare > 0; spare--, n++) {
      builder.add(random.nextInt(k), n);
      for (int more = random.nextInt(3); more > 0; more--) {
        builder.add(random.nextInt(members), n);
      }
    }
    if (shared) {
      builder.add(random.nextInt(2 * k, members), random.nextInt(2 * k, members));
    }
    return new Instance(
        builder.build(n), IntStream.range(0, k).toArray(), IntStream.range(k, 2 * k).toArray());
  }

  private static Optional<Reduction> reduce(Instance instance, ShelterRule rule, int sample) {
    GraphFacts facts = new ArrayFacts(instance.graph());
    Ends ends = Ends.of(instance);
    return rule.apply(
            facts, ends, facts.partition(Selection.anchoredAt(ends.terminals()), 1, sample).large())
        .map(found -> Reduction.of(found, ends));
  }

  /** Returns the certificate that these deletions give, with the engine's proof for the kernel. */
  private static String proofOfNo(Reduction reduction) {
    return Proofs.textOf(new Jumping(Options.DEFAULTS).search(reduction, Budget.unlimited()).run());
  }

  @Property(tries = SEEDS, seed = "1")
  void sheltersKeepTheVerdictAndTheirCertificateHolds(@ForAll long seed) {
    Instance instance = Shrinker.drawn(seed % 6 == 0 ? Cases.hubs(seed) : tight(seed));
    Optional<Reduction> reduction =
        reduce(instance, ShelterRule.forTokens(instance.tokens()), seed % 2 == 0 ? 3 : 99);
    String kind = "does not apply";
    if (reduction.isPresent()) {
      int distance = Oracle.distance(instance);
      int inKernel = Oracle.distance(reduction.get().instance());
      assertThat(inKernel < 0).isEqualTo(distance < 0);
      assertThat(distance >= 0 || Proofs.provesNo(instance, proofOfNo(reduction.get()))).isTrue();
      kind =
          distance < 0
              ? "no"
              : inKernel > distance
                  ? "longer"
                  : distance > instance.misplaced() ? "detour" : "direct";
    }
    Oracle.cover(kind, "does not apply", "no", "detour");
  }

  /** Returns how many YES instances a rule turns into NO. The checker must refuse each of those. */
  private static long wrongAnswers(ShelterRule rule, LongFunction<Instance> cases) {
    return LongStream.range(0, SEEDS)
        .mapToObj(cases)
        .filter(
            instance -> {
              Optional<Reduction> wrong =
                  reduce(instance, rule, 99)
                      .filter(
                          own ->
                              Oracle.distance(own.instance()) < 0
                                  && Oracle.distance(instance) >= 0);
              wrong.ifPresent(
                  own ->
                      assertThatThrownBy(() -> Proofs.check(instance, proofOfNo(own)))
                          .hasMessageContaining("too small"));
              return wrong.isPresent();
            })
        .count();
  }

  @Test
  void sheltersWithOneVertexLessGiveWrongAnswersThatTheCheckerRefuses() {
    assertThat(wrongAnswers(new ShelterRule(hubs -> hubs - 1, 3), ShelterRuleTest::tight))
        .isPositive();
  }

  /**
   * The ends are joined completely, so that all tokens but one must wait in the only class at once.
   */
  @Test
  void soDoesOneVertexLessInAll() {
    GraphBuilder builder = new GraphBuilder();
    IntStream.range(0, 16).forEach(i -> builder.add(i / 4, 4 + i % 4));
    IntStream.range(8, 13).forEach(member -> builder.add(0, member).add(4, member));
    Instance instance =
        new Instance(builder.build(13), new int[] {0, 1, 2, 3}, new int[] {4, 5, 6, 7});

    assertThat(wrongAnswers(ShelterRule.forTokens(4), seed -> instance)).isZero();
    assertThat(wrongAnswers(ShelterRule.forTokens(3), seed -> instance)).isPositive();
  }

  /**
   * On a web with three tokens, the vertices from 4 on lie on the paths between 0 and 1, 1 and 2,
   * and 0 and 2, in turn.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "keep 0 1 2 3 4 5 6 10 16 11 17 12 18;shelter 10 16;hubs 0 1;shelter 11 17;hubs 1 2;shelter 12 18;hubs 0 2|expected a deletion",
        "keep 0 1 2 3 4 5 6 10 16 11 17 12 18;shelter 10 16;hubs 0 1;shelter 11 17;hubs 1 2|neither kept nor beside all hubs",
        "keep 0 1 2 3 4 5 6 7 10 16 11 17 12 18;shelter 10 16;hubs 0 1;shelter 11 17;hubs 1 2;shelter 12 18;hubs 0 2|is not one of its hubs",
        "keep 0 1 2 3 4 5 6 10 16 11 17 12 18;shelter 10 16;hubs 0 1;shelter 11 17;hubs 1 2;shelter 12 18;hubs 0 2;shelter 10 16;hubs 0 1|share a vertex",
        "keep 0 1 2 3 4 5 6 10 16 22 11 17 23 12 18 24;shelter 10 16 22;hubs 0 1 3;shelter 11 17 23;hubs 1 2;shelter 12 18 24;hubs 0 2|neither kept",
        "keep 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24;shelter 24 22;hubs 16 24|is a hub",
        "keep 0 1 2 3 4 5 6 10 11 17 12 18;shelter 10 16;hubs 0 1|is not kept",
        "keep 0 1 2 3 4 5 6 10 11 17 12 18;shelter 10 4;hubs 0 1|belongs to an end"
      })
  void theCheckerTestsEachPartOfThePremise(String lines, String refusal) {
    Instance web =
        new Instance(
            Cases.of("frozen-web", 25, 3, 1).graph(), new int[] {0, 1, 2}, new int[] {4, 5, 6});
    assertThatThrownBy(
            () ->
                Proofs.check(
                    web, "tokenjump-certificate 1 NO\n" + lines.replace(';', '\n') + "\nend\n"))
        .hasMessageContaining(refusal);
  }

  @Test
  void aShelterMustBeBesideItsHubsAndProvesNoLength() {
    Instance instance = new Instance(Cases.graph(4, 0, 1, 0, 3), new int[] {0}, new int[] {1});
    String lines = "keep 0 1 2\nshelter 2\nhubs 0\n";
    assertThatThrownBy(
            () -> Proofs.check(instance, "tokenjump-certificate 1 NO\n" + lines + "end\n"))
        .hasMessageContaining("not beside all its hubs");
    assertThatThrownBy(
            () ->
                Proofs.check(
                    instance,
                    "tokenjump-certificate 1 BOUNDS\nbound moves 2 0 1\n" + lines + "end\n"))
        .hasMessageContaining("do not keep the length");
  }

  @ParameterizedTest
  @CsvSource({"web, 10, 5000", "frozen-web, 10, 700", "web, 60, 40000", "frozen-web, 60, 8000"})
  void theKernelOfAWebIsLinear(String family, int tokens, int vertices) {
    Instance web = Cases.renumbered(Cases.of(family, vertices, tokens, 1), 1);
    Reduction reduction =
        CertifiedKernel.reduce(
            new ArrayFacts(web.graph()), Ends.of(web), false, Budget.unlimited());

    assertThat(GraphClass.isPlanar(web.graph())).isTrue();
    assertThat(reduction.kernel().keys().length).isLessThanOrEqualTo(10 * tokens);
    Outcome outcome = new Pipeline(Options.DEFAULTS).solve(web, Budgets.of(Options.DEFAULTS));
    assertThat(
            family.equals("web")
                ? outcome.verdict() == Verdict.YES
                : Proofs.provesNo(web, Proofs.textOf(outcome)))
        .isTrue();
  }

  @Property(tries = 300, seed = "2")
  void aBufferAcrossClassesGivesALegalRoute(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    GraphBuilder builder = new GraphBuilder().add(2, 4).add(3, 5);
    for (int vertex = 6; vertex < 14; vertex++) {
      builder.add(random.nextInt(4), vertex).add(random.nextInt(4, 14), vertex);
    }
    Instance instance =
        new Instance(builder.build(14), new int[] {0, 1, 2, 3}, new int[] {0, 1, 4, 5});
    GraphFacts facts = new ArrayFacts(instance.graph());
    Ends ends = Ends.of(instance);
    Optional<Buffer> buffer =
        Buffer.across(
            facts.partition(Selection.anchoredAt(ends.terminals()), 1, 99).large().stream()
                .filter(own -> ends.admitsBuffer(own.pattern()))
                .toList(),
            facts,
            instance.tokens(),
            99);
    String kind = "none";
    if (buffer.isPresent()) {
      Reduction reduction = Reduction.settledBy(buffer.get(), facts, ends);
      Moves moves =
          reduction
              .throughBuffer()
              .orElseThrow()
              .moves()
              .renamed(v -> (int) reduction.kernel().keys()[v]);
      Oracle.statesAlong(instance, Rule.JUMP, moves);
      kind =
          ends.admitsBuffer(buffer.get().gates())
              ? "one gate"
              : moves.longerThan(2L * instance.misplaced()) ? "all move" : "many gates";
    }
    Oracle.cover(kind, "many gates", "all move");
  }
}
