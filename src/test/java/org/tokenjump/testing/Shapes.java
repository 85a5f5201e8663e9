package org.tokenjump.testing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;

/** Instances that are put together from parts, as the rules for places and blocks need them. */
public final class Shapes {
  private Shapes() {}

  /** A cycle with as many tokens as fit, on the even vertices, and then turned by some steps. */
  public static Instance cycle(int n, int turn) {
    GraphBuilder builder = new GraphBuilder();
    IntStream.range(0, n).forEach(v -> builder.add(v, (v + 1) % n));
    int[] start = IntStream.range(0, n / 2).map(i -> 2 * i).toArray();
    return new Instance(
        builder.build(n), start, Arrays.stream(start).map(v -> (v + turn) % n).toArray());
  }

  /** Vertices without edges or tokens. */
  public static Instance room(int n) {
    return new Instance(Cases.graph(n), new int[0], new int[0]);
  }

  /** Side by side, numbered in turn. */
  public static Instance union(List<Instance> parts) {
    GraphBuilder builder = new GraphBuilder();
    IntArrayList start = new IntArrayList();
    IntArrayList target = new IntArrayList();
    int n = 0;
    for (Instance part : parts) {
      int first = n;
      part.graph().forEachEdge((u, v) -> builder.add(first + (int) u, first + (int) v));
      Arrays.stream(part.start()).forEach(v -> start.add(first + v));
      Arrays.stream(part.target()).forEach(v -> target.add(first + v));
      n += part.graph().vertexCount();
    }
    return new Instance(builder.build(n), start.toIntArray(), target.toIntArray());
  }

  public static Instance union(Instance... parts) {
    return union(List.of(parts));
  }

  /** With more edges, given as pairs, less any that would join two tokens of one end. */
  public static Instance joined(Instance instance, int... ends) {
    GraphBuilder builder = new GraphBuilder();
    instance.graph().forEachEdge((u, v) -> builder.add((int) u, (int) v));
    BitSet start = Oracle.setOf(instance.start());
    BitSet target = Oracle.setOf(instance.target());
    for (int i = 0; i < ends.length; i += 2) {
      int u = ends[i];
      int v = ends[i + 1];
      if (!(start.get(u) && start.get(v)) && !(target.get(u) && target.get(v))) {
        builder.add(u, v);
      }
    }
    return new Instance(
        builder.build(instance.graph().vertexCount()), instance.start(), instance.target());
  }

  public static Graph randomGraph(int n, int edges, SplittableRandom random) {
    return Cases.graph(n, random.ints(2L * edges, 0, n).toArray());
  }

  /** Full cliques and odd cycles with random edges between them, so k tokens fill the graph. */
  public static Instance blocks(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Instance> parts = new ArrayList<>();
    for (int i = random.nextInt(2, 6); i > 0; i--) {
      int n = new int[] {2, 3, 3, 5, 5, 7}[random.nextInt(6)];
      parts.add(cycle(n, random.nextInt(3) == 0 ? 0 : random.nextInt(n)));
    }
    parts.add(cycle(5, 1 + random.nextInt(4)));
    Instance apart = union(parts);
    int n = apart.graph().vertexCount();
    return Cases.renumbered(
        joined(apart, random.ints(2L * random.nextInt(1, n), 0, n).toArray()), seed);
  }

  /** A few small components, full or not and idle or not, of which some hang on an edge. */
  public static Instance components(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    while (true) {
      List<Instance> parts = new ArrayList<>();
      for (int i = random.nextInt(2, 5); i > 0; i--) {
        int n = random.nextInt(2, 8);
        parts.add(
            switch (random.nextInt(6)) {
              case 0 -> room(1);
              case 1 -> Cases.of("chain", 4, 2, 1);
              case 2, 3 -> cycle(n, random.nextInt(n));
              default -> twoSetsOf(randomGraph(n, 2 * n, random), random.nextInt(2), random);
            });
      }
      Instance apart = union(parts);
      int n = apart.graph().vertexCount();
      if (apart.misplaced() > 0) {
        return Cases.renumbered(
            joined(apart, random.ints(2L * random.nextInt(2), 0, n).toArray()), seed);
      }
    }
  }

  /**
   * The two sides of a dense bipartite graph, beside a few vertices that may lend room. With some
   * slack each vertex can be entered, and yet the sides may not be able to change over.
   */
  public static Instance bottleneck(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int side = random.nextInt(4, 9);
    int degree = random.nextInt(2, 5);
    GraphBuilder builder = new GraphBuilder();
    int[] steps = random.ints(0, side).distinct().limit(degree).toArray();
    for (int v = 0; v < side; v++) {
      for (int step : steps) {
        builder.add(v, side + (v + step) % side);
      }
    }
    Instance sides =
        new Instance(
            builder.build(2 * side),
            IntStream.range(0, side).toArray(),
            IntStream.range(side, 2 * side).toArray());
    Instance apart =
        union(
            sides,
            room(random.nextInt(degree - 2, degree)),
            twoSetsOf(randomGraph(5, 7, random), 0, random));
    int n = apart.graph().vertexCount();
    return Cases.renumbered(
        joined(apart, random.ints(2L * random.nextInt(4), 0, n).toArray()), seed);
  }

  /** Any of the above or of {@link Cases#any}, with a token out of place. */
  public static Instance any(long seed) {
    Instance instance =
        switch (Math.floorMod(seed >> 4, 5)) {
          case 0 -> blocks(seed);
          case 1 -> components(seed);
          case 2 -> bottleneck(seed);
          case 3 -> Cases.tight(seed);
          default -> Cases.any(seed);
        };
    return instance.misplaced() > 0 ? instance : any(seed + 16);
  }

  public static Instance twoSetsOf(Graph graph, int spare, SplittableRandom random) {
    int size = Oracle.independenceNumber(graph) - spare;
    List<BitSet> sets =
        Oracle.independentSets(graph).stream().filter(set -> set.cardinality() == size).toList();
    return new Instance(
        graph,
        sets.get(random.nextInt(sets.size())).stream().toArray(),
        sets.get(random.nextInt(sets.size())).stream().toArray());
  }
}
