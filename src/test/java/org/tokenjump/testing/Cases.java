package org.tokenjump.testing;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.tokenjump.generate.Family;
import org.tokenjump.generate.RandomTokens;
import org.tokenjump.generate.Recipe;
import org.tokenjump.io.graph.Dimacs;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.instance.JsonInstance;
import org.tokenjump.io.instance.Tokens;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;

/** Random instances, each made from a seed, in shapes that reach particular rules and engines. */
public final class Cases {
  private Cases() {}

  public static Graph graph(int n, int... ends) {
    GraphBuilder builder = new GraphBuilder();
    for (int i = 0; i < ends.length; i += 2) {
      builder.add(ends[i], ends[i + 1]);
    }
    return builder.build(n);
  }

  public static Instance of(Recipe recipe) {
    Family family = recipe.build();
    GraphBuilder builder = new GraphBuilder();
    family.edgesOfBlocks(0, family.blocks(), (u, v) -> builder.add((int) u - 1, (int) v - 1));
    Family.TokenSets ends = recipe.placement(0);
    return new Instance(
        builder.build((int) family.vertices()), fromZero(ends.start()), fromZero(ends.target()));
  }

  public static Instance of(String family, int vertices, int tokens, long seed) {
    return of(new Recipe(family, vertices, tokens, seed, 1, Recipe.Shape.USUAL));
  }

  /** A small random graph with nearly as many tokens as fit. */
  public static Instance tight(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    while (true) {
      int n = random.nextInt(8, 19);
      GraphBuilder builder = new GraphBuilder();
      boolean bipartite = random.nextBoolean();
      for (int i = random.nextInt(n, 3 * n); i > 0; i--) {
        int u = random.nextInt(n);
        int v = random.nextInt(n);
        builder.add(u, bipartite && (u + v) % 2 == 0 ? u : v);
      }
      Graph graph = builder.build(n);
      int k = n;
      while (RandomTokens.on(graph, k, random).isEmpty()) {
        k--;
      }
      Optional<Instance> instance =
          RandomTokens.on(graph, k - random.nextInt(2), random)
              .filter(found -> found.misplaced() > 1);
      if (instance.isPresent()) {
        return instance.get();
      }
    }
  }

  /** A graph that splits into k cliques, with edges between them that spare two chosen states. */
  public static Instance cliques(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int k = random.nextInt(2, 7);
    int size = random.nextInt(2, 5);
    GraphBuilder builder = new GraphBuilder();
    int[] start = IntStream.range(0, k).map(i -> i * size).toArray();
    int[] target =
        IntStream.range(0, k)
            .map(i -> i * size + (i == 0 || random.nextInt(4) > 0 ? 1 : 0))
            .toArray();
    double density = random.nextDouble(0.1, 0.5);
    for (int u = 0; u < k * size; u++) {
      for (int v = 0; v < u; v++) {
        if (u / size == v / size
            || (random.nextDouble() < density && !bothIn(start, u, v) && !bothIn(target, u, v))) {
          builder.add(u, v);
        }
      }
    }
    return renumbered(new Instance(builder.build(k * size), start, target), seed);
  }

  /**
   * A small core with large classes around hubs, some shadowed by other vertices or made of
   * cliques.
   */
  public static Instance hubs(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int k = random.nextInt(2, 4);
    int core = 2 * k + random.nextInt(4);
    GraphBuilder builder = new GraphBuilder();
    for (int u = 0; u < core; u++) {
      for (int v = k; v < core; v++) {
        if ((u < k || u >= 2 * k) && random.nextInt(10) < 7) {
          builder.add(u, v);
        }
      }
    }
    int n = core;
    for (int classes = random.nextInt(1, 3); classes > 0; classes--) {
      int[] hubs = random.ints(random.nextInt(5), 0, random.nextBoolean() ? k : core).toArray();
      int shadow = random.nextInt(3) == 0 ? random.nextInt(core) : -1;
      int reach = new int[] {0, 1, 1, 2, 99}[random.nextInt(5)];
      int first = n;
      for (int size = random.nextInt(4, 24); size > 0; size--, n++) {
        for (int hub : hubs) {
          builder.add(hub, n);
        }
        for (int u = Math.max(first, n - reach); u < n; u++) {
          builder.add(u, n);
        }
        builder.add(shadow >= 0 && random.nextInt(5) > 0 ? shadow : n, n);
      }
    }
    return renumbered(
        new Instance(
            builder.build(n), IntStream.range(0, k).toArray(), IntStream.range(k, 2 * k).toArray()),
        seed);
  }

  /** A planar instance, which may reach any of the paper's steps. */
  public static Instance planar(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int k = random.nextInt(2, 4);
    int n = random.nextInt(12, 56);
    String family =
        List.of("fan", "frozen-fan", "planar", "triangulation", "grid", "star")
            .get(random.nextInt(6));
    if (!family.equals("star")) {
      return renumbered(of(family, family.contains("fan") ? n : n / 2 + 6, k, seed), seed);
    }
    GraphBuilder builder = new GraphBuilder().add(0, 2).add(0, 3).add(1, 2).add(1, 3);
    int hub = random.nextInt(4);
    for (int v = 4; v < n; v++) {
      builder.add(hub, v).add(v, v > 4 && random.nextBoolean() ? v - 1 : v);
    }
    return renumbered(new Instance(builder.build(n), new int[] {0, 1}, new int[] {2, 3}), seed);
  }

  public static Instance any(long seed) {
    return switch (Math.floorMod(seed, 4)) {
      case 0 -> tight(seed);
      case 1 -> cliques(seed);
      case 2 -> hubs(seed);
      default -> planar(seed);
    };
  }

  public static Instance renumbered(Instance instance, long seed) {
    int[] name =
        IntArrays.shuffle(
            IntStream.range(0, instance.graph().vertexCount()).toArray(), new Random(seed));
    GraphBuilder builder = new GraphBuilder();
    instance.graph().forEachEdge((u, v) -> builder.add(name[(int) u], name[(int) v]));
    return new Instance(
        builder.build(name.length),
        Arrays.stream(instance.start()).map(v -> name[v]).toArray(),
        Arrays.stream(instance.target()).map(v -> name[v]).toArray());
  }

  /** The same instance among more vertices, each of which is adjacent to all others. */
  public static Instance padded(Instance instance, int extra, long seed) {
    int n = instance.graph().vertexCount();
    GraphBuilder builder = new GraphBuilder();
    instance.graph().forEachEdge((u, v) -> builder.add((int) u, (int) v));
    IntStream.range(n, n + extra)
        .forEach(v -> IntStream.range(0, v).forEach(u -> builder.add(u, v)));
    return renumbered(
        new Instance(builder.build(n + extra), instance.start(), instance.target()), seed);
  }

  public static String jsonLine(String id, Instance instance) {
    return JsonInstance.toJson(
            id, instance, new VertexIds.Range(instance.graph().vertexCount(), false))
        + "\n";
  }

  /** Writes NAME.col and NAME_01.dat. */
  public static void write(Path folder, String name, Instance instance) throws IOException {
    Files.createDirectories(folder);
    try (Writer graph = Files.newBufferedWriter(folder.resolve(name + ".col"));
        Writer tokens = Files.newBufferedWriter(folder.resolve(name + "_01.dat"))) {
      Dimacs.write(instance.graph(), graph);
      Tokens.write(instance, tokens);
    }
  }

  private static boolean bothIn(int[] sorted, int u, int v) {
    return Arrays.binarySearch(sorted, u) >= 0 && Arrays.binarySearch(sorted, v) >= 0;
  }

  private static int[] fromZero(long[] ids) {
    return Arrays.stream(ids).mapToInt(id -> (int) id - 1).toArray();
  }
}
