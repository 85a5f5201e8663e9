package org.tokenjump.testing;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Rule;
import org.tokenjump.solver.SolverOptions;

/** Random instances for the other rules, small enough for the oracle. */
public record RuleCase(Instance instance, Rule rule) {
  /** Ends of any sizes from the threshold up, with the threshold near the largest size. */
  public static RuleCase addRemove(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Instance base = random.nextBoolean() ? Cases.tight(seed) : Cases.cliques(seed);
    if (random.nextInt(4) == 0) {
      // The target has one token more, on the two leaves of a path, which the others get in the way
      // of.
      int n = base.graph().vertexCount();
      Instance uneven =
          Shapes.union(
              base, new Instance(Cases.graph(3, 0, 1, 0, 2), new int[] {0}, new int[] {1, 2}));
      Instance tangled =
          Shapes.joined(
              uneven,
              IntStream.range(0, 8)
                  .flatMap(i -> IntStream.of(n + 1 + i % 2, random.nextInt(n)))
                  .toArray());
      return new RuleCase(
          random.nextBoolean() ? tangled : tangled.reversed(), Rule.addRemove(base.tokens()));
    }
    int atLeast = Math.max(0, base.tokens() - new int[] {0, 1, 1, 1, 2}[random.nextInt(5)]);
    List<BitSet> sets =
        Oracle.independentSets(base.graph()).stream()
            .filter(set -> set.cardinality() >= atLeast)
            .toList();
    IntFunction<int[]> pick =
        side ->
            random.nextInt(3) == 0
                ? (side == 0 ? base.start() : base.target())
                : sets.get(random.nextInt(sets.size())).stream().toArray();
    return new RuleCase(
        new Instance(base.graph(), pick.apply(0), pick.apply(1)), Rule.addRemove(atLeast));
  }

  public static RuleCase slide(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Instance instance =
        switch (random.nextInt(6)) {
          case 0 -> Cases.tight(seed);
          case 1 -> Shapes.components(seed);
          case 2 -> Shapes.blocks(seed);
          case 3 -> onTree(seed, 14);
          default -> anyTwoSets(Shapes.randomGraph(11, random.nextInt(11, 24), random), random);
        };
    return new RuleCase(instance, Rule.SLIDE);
  }

  public static RuleCase any(long seed) {
    return switch (Math.floorMod(seed, 3)) {
      case 0 -> addRemove(seed);
      case 1 -> slide(seed);
      default -> new RuleCase(Cases.tight(seed), Rule.JUMP);
    };
  }

  /** From a path to a bush. */
  public static Graph tree(int n, SplittableRandom random) {
    GraphBuilder builder = new GraphBuilder();
    int reach = 1 + random.nextInt(Math.min(n, 8));
    IntStream.range(1, n).forEach(v -> builder.add(v, v - 1 - random.nextInt(Math.min(v, reach))));
    return builder.build(n);
  }

  public static Instance onTree(long seed, int most) {
    SplittableRandom random = new SplittableRandom(seed);
    return Cases.renumbered(anyTwoSets(tree(random.nextInt(2, most + 1), random), random), seed);
  }

  private static Instance anyTwoSets(Graph graph, SplittableRandom random) {
    return Shapes.twoSetsOf(
        graph, random.nextInt(Math.min(4, Oracle.independenceNumber(graph))), random);
  }

  public SolverOptions options() {
    SolverOptions options = SolverOptions.defaults().withRule(rule.kind().label());
    return rule.changesTokenCount() ? options.withAtLeast(rule.atLeast()) : options;
  }
}
