package org.tokenjump.search.cliques;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Rule;
import org.tokenjump.search.bfs.BidirectionalBfs;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.Proofs;
import org.tokenjump.testing.Shrinker;

class CliqueSearchTest {
  private static Outcome search(Instance instance, long seed, long work) {
    Engine engine =
        CliqueSearch.of(
            instance,
            (rest, budget) -> new BidirectionalBfs(rest, budget),
            seed,
            Budget.unlimited());
    return Objects.requireNonNullElse(
        engine.runFor(engine.work() + work),
        new Outcome.Unknown("out of work", engine.bound().capped()));
  }

  private static CliqueInstance.Restricted cliquesOf(Instance instance, long seed) {
    return CliquePartition.of(instance, seed, Budget.unlimited()).orElseThrow();
  }

  /**
   * Colourings of a graph as plain tokens. An edge joins two options if no colouring may have both.
   */
  private static Instance colourings(
      Graph graph, int colours, IntUnaryOperator start, IntUnaryOperator target) {
    GraphBuilder builder = new GraphBuilder();
    int n = graph.vertexCount();
    for (int colour = 0; colour < colours; colour++) {
      int c = colour;
      graph.forEachEdge((u, v) -> builder.add((int) u * colours + c, (int) v * colours + c));
      IntStream.range(0, n)
          .forEach(
              v ->
                  IntStream.range(0, c)
                      .forEach(other -> builder.add(v * colours + c, v * colours + other)));
    }
    return new Instance(
        builder.build(n * colours),
        IntStream.range(0, n).map(v -> v * colours + start.applyAsInt(v)).toArray(),
        IntStream.range(0, n).map(v -> v * colours + target.applyAsInt(v)).toArray());
  }

  private static Graph cycle(int n) {
    return Cases.graph(n, IntStream.range(0, 2 * n).map(i -> (i + 1) / 2 % n).toArray());
  }

  @Property(tries = 1500, seed = "1")
  void everyAnswerOnPlainTokensIsTrueAndEachNoIsCertified(@ForAll long seed) {
    Instance instance = Shrinker.drawn(Cases.renumbered(Cases.cliques(seed), seed));
    if (instance.misplaced() > 0) {
      Outcome outcome = search(instance, seed, 300_000);
      String kind = Oracle.check(instance, outcome);
      assertThat(outcome instanceof Outcome.Unknown && Oracle.distance(instance) >= 0)
          .as("a YES is missed")
          .isFalse();
      Oracle.cover(
          kind + " " + outcome.decidedBy(),
          "no frozen-options",
          "detour push",
          "direct spare-option");
    }
  }

  @Property(tries = 600, seed = "2")
  void noReachableStateTakesAFrozenOption(@ForAll long seed) {
    CliqueInstance instance = cliquesOf(Cases.cliques(seed), seed).instance();

    int[] never = new FrozenOptions(instance, Budget.unlimited()).never();

    assertThat(Oracle.reachable(instance.explicit(Budget.unlimited())))
        .noneMatch(Oracle.setOf(never)::intersects);
    Oracle.cover(never.length > 0 ? "frozen" : "free", "frozen", "free");
  }

  @Property(tries = 1500, seed = "5")
  void pairsRefuteOnlyWhatIsNoAndTheCheckerAgreesWithThem(@ForAll long seed) {
    CliqueInstance instance = cliquesOf(Cases.cliques(seed), seed).instance();
    Instance explicit = instance.explicit(Budget.unlimited());
    String cliques =
        IntStream.range(0, instance.tokens())
            .mapToObj(
                token ->
                    instance
                        .options()
                        .of(token)
                        .mapToObj(option -> " " + option)
                        .collect(Collectors.joining("", "clique", "\n")))
            .collect(Collectors.joining());

    boolean refuted = new ReachablePairs(instance, Budget.unlimited()).run() instanceof Outcome.No;

    assertThat(refuted && Oracle.distance(explicit) >= 0).isFalse();
    assertThat(Proofs.provesNo(explicit, "tokenjump-certificate 1 NO\n" + cliques + "pairs\nend\n"))
        .isEqualTo(refuted);
    boolean frozen = new FrozenOptions(instance, Budget.unlimited()).obstacle().isPresent();
    Oracle.cover(!refuted ? "open" : frozen ? "frozen" : "pairs alone", "open", "pairs alone");
  }

  @Property(tries = 600, seed = "3")
  void aPartitionIsOneOfCliquesAndKeepsTheGraph(@ForAll long seed) {
    Instance instance = Cases.any(seed);

    Optional<CliqueInstance.Restricted> found =
        CliquePartition.of(instance, seed, Budget.unlimited());

    found.ifPresent(
        cliques -> {
          Instance explicit = cliques.instance().explicit(Budget.unlimited());
          assertThat(explicit.graph().edgeCount()).isEqualTo(instance.graph().edgeCount());
          explicit
              .graph()
              .forEachEdge(
                  (u, v) ->
                      assertThat(
                              instance
                                  .graph()
                                  .adjacent(cliques.options()[(int) u], cliques.options()[(int) v]))
                          .isTrue());
          assertThat(cliques.originals(explicit.target()))
              .containsExactlyInAnyOrder(instance.target());
        });
    Oracle.cover(found.isPresent() ? "found" : "none", "found", "none");
  }

  @Property(tries = 400, seed = "4")
  void replanningKeepsASequenceLegalAndNeverLengthensIt(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    CliqueInstance drawn = cliquesOf(Cases.cliques(seed), seed).instance();
    MovingEnd walk = new MovingEnd(drawn);
    random
        .ints(200, 0, drawn.options().count())
        .filter(option -> walk.blockers(option) == 0 && !walk.isTaken(option))
        .forEach(walk::moveTo);
    CliqueInstance instance = walk.travelled();
    Replanning replanning =
        new Replanning(
            instance,
            new Rivals(instance, Budget.unlimited()),
            walk.moves(),
            new int[0],
            random,
            Budget.unlimited());

    for (int token : random.ints(20, 0, instance.tokens()).toArray()) {
      int before = replanning.length();
      replanning.replan(token);
      assertThat(replanning.length()).isLessThanOrEqualTo(before);
      Oracle.statesAlong(instance.explicit(Budget.unlimited()), Rule.JUMP, replanning.moves());
    }
    Oracle.cover(replanning.length() < walk.length() / 2 ? "halved" : "kept", "halved");
  }

  @Test
  void aTimelineKeepsItsOrderWhenEveryMoveGoesIntoTheSameGap() {
    Timeline timeline = new Timeline(MoveList.EMPTY, Budget.unlimited());
    SplittableRandom random = new SplittableRandom(1);
    int last = timeline.insertBetween(Timeline.ORIGIN, Timeline.ORIGIN, 5000, 0, random, 8);
    IntArrayList moves = IntArrayList.of(Timeline.ORIGIN);

    IntStream.range(0, 5000)
        .forEach(i -> moves.add(timeline.insertBetween(moves.topInt(), last, i, 0, random, 8)));

    assertThat(moves.intStream().mapToLong(timeline::time).toArray())
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(IntStream.rangeClosed(0, 5000).map(timeline.moves()::from).toArray()).isSorted();
  }

  @Test
  void cliquesAreFoundWhereEveryOptionIsBesideSeveralTokens() {
    Instance frozen = Cases.renumbered(colourings(cycle(300), 3, v -> v % 3, v -> (v + 1) % 3), 1);

    Outcome outcome = search(frozen, 1, 0);

    assertThat(outcome.decidedBy()).isEqualTo(FrozenOptions.NAME);
    assertThat(Proofs.provesNo(frozen, Proofs.textOf(outcome))).isTrue();
  }

  @Test
  void aLongCycleTurnsWithOneSpareColourInHardlyMoreMovesThanVertices() {
    Instance turn = colourings(cycle(3000), 4, v -> v % 3, v -> (v + 1) % 3);

    Outcome.Yes yes = (Outcome.Yes) search(turn, 1, Integer.MAX_VALUE);

    Oracle.replay(turn, yes.moves());
    assertThat(yes.decidedBy()).isEqualTo("spare-option");
    assertThat(yes.moves().longerThan(3300)).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "clique 0 1;clique 2 3;unreached start 1 | no other token is always in the way",
        "clique 0 1;clique 2 3;unreached start 0 1 | this end itself has one",
        "clique 0 1;clique 2 3;without 2;unreached start 1 | no other token is always in the way",
        "clique 0 3;clique 1 2;unreached start 1 3 | no clique",
        "clique 0 1;clique 2;clique 3;unreached start 1 | more cliques than tokens",
        "clique 0 1;clique 2;unreached start 1 | in no clique",
        "clique 0 1;clique 1 2;unreached start 1 | in two cliques"
      })
  void aFalseCertificateIsRefused(String lines, String cause) {
    Instance path =
        new Instance(Cases.graph(4, 0, 1, 1, 2, 2, 3), new int[] {0, 2}, new int[] {1, 3});

    assertThatThrownBy(
            () ->
                Proofs.check(
                    path, "tokenjump-certificate 1 NO\n" + lines.replace(';', '\n') + "\nend\n"))
        .hasMessageContaining(cause);
  }
}
