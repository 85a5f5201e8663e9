package org.tokenjump.check.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.Proofs;
import org.tokenjump.testing.Shapes;
import org.tokenjump.testing.Shrinker;

class CertificateTest {
  private static final List<String> ENGINES =
      List.of("auto", "bfs", "maximal", "fences", "contraction", "waypoints");

  private static Instance caseOf(long seed) {
    return switch (Math.floorMod(seed >> 8, 5)) {
      case 0 -> Cases.cliques(seed);
      case 1 -> Shapes.blocks(seed);
      case 2 -> Cases.hubs(seed);
      case 3 -> Shapes.any(seed);
      default -> Cases.any(seed);
    };
  }

  private static Outcome solve(Instance instance, long seed) {
    SolverOptions options =
        SolverOptions.defaults()
            .withSearch(ENGINES.get(Math.floorMod(seed >> 16, ENGINES.size())))
            .withKernel(
                List.of("certified", "certified", "none", "paper")
                    .get(Math.floorMod(seed >> 24, 4)));
    return new Pipeline(options.internal()).solve(instance, Budget.unlimited());
  }

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  @Property(tries = 1500, seed = "1")
  void everyNoHasACertificateThatIsConfirmed(@ForAll("seeds") long seed) {
    Instance instance = Shrinker.drawn(caseOf(seed));
    if (solve(instance, seed) instanceof Outcome.No no) {
      String text = Proofs.textOf(no);
      assertThat(catchThrowable(() -> Proofs.check(instance, text))).as(text).isNull();
      text.lines()
          .map(line -> line.split(" ")[0])
          .distinct()
          .forEach(
              keyword ->
                  Oracle.cover(
                      keyword,
                      "keep",
                      "cut",
                      "dominated",
                      "full",
                      "set",
                      "into",
                      "fence",
                      "clique",
                      "merge",
                      "apart"));
    }
  }

  /**
   * The instance changes a little, and so perhaps does the certificate. If it is still accepted,
   * the instance must still be NO.
   */
  @Property(tries = 900, seed = "2")
  void nothingIsEverAcceptedForAYes(@ForAll("seeds") long seed) {
    Instance original = Shrinker.drawn(caseOf(seed));
    if (!(solve(original, seed) instanceof Outcome.No no)) {
      return;
    }
    String text = Proofs.textOf(no);
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = 0; i < 12; i++) {
      Instance instance = changed(original, random);
      boolean yes = Oracle.distance(instance) >= 0;
      for (int forgery = 0; forgery < (yes ? 25 : 2); forgery++) {
        String forged = forgery == 0 ? text : forged(text, instance.graph().vertexCount(), random);
        boolean accepted = Proofs.provesNo(instance, forged);
        assertThat(accepted && yes).as(forged).isFalse();
        Oracle.cover(
            yes ? "yes" : accepted ? "still accepted" : "refused",
            "yes",
            "still accepted",
            "refused");
      }
    }
  }

  /** An edge less, a vertex more, or another target. */
  static Instance changed(Instance instance, SplittableRandom random) {
    Graph graph = instance.graph();
    int n = graph.vertexCount();
    int kind = random.nextInt(4);
    if (kind == 0) {
      List<BitSet> reached = List.copyOf(Oracle.reachable(instance));
      return new Instance(
          graph, instance.start(), reached.get(random.nextInt(reached.size())).stream().toArray());
    }
    GraphBuilder builder = new GraphBuilder();
    int dropped = kind == 1 ? 0 : 1 + random.nextInt(3);
    graph.forEachEdge(
        (u, v) -> {
          if (random.nextLong(graph.edgeCount()) >= dropped) {
            builder.add((int) u, (int) v);
          }
        });
    if (kind == 1) {
      random.ints(random.nextInt(n), 0, n).forEach(v -> builder.add(n, v));
    }
    return new Instance(builder.build(kind == 1 ? n + 1 : n), instance.start(), instance.target());
  }

  private static String forged(String text, int vertices, SplittableRandom random) {
    List<String> lines = new ArrayList<>(text.lines().toList());
    for (int edits = random.nextInt(1, 3); edits > 0; edits--) {
      int at = random.nextInt(1, Math.max(2, lines.size() - 1));
      List<String> words = new ArrayList<>(List.of(lines.get(at).split(" ")));
      String any = Integer.toString(random.nextBoolean() ? vertices - 1 : random.nextInt(vertices));
      switch (random.nextInt(6)) {
        case 0 -> words.clear();
        case 1 -> words.add(any);
        case 2 -> words.set(random.nextInt(words.size()), any);
        case 3 -> words.remove(words.size() - 1);
        case 4 ->
            words.add(
                0,
                List.of(
                            "full ",
                            "dominated " + random.nextInt(vertices) + " ",
                            "never 1 ",
                            "block ")
                        .get(random.nextInt(4))
                    + any
                    + "\n");
        default ->
            words.replaceAll(
                word -> word.equals("start") ? "target" : word.equals("0") ? "1" : word);
      }
      lines.set(at, String.join(" ", words));
    }
    return String.join("\n", lines);
  }
}
