package org.tokenjump.search.cliques;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Choices;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.search.engine.Marks;

/**
 * Looks for one clique around each start token, such that they cover all vertices. A vertex that
 * only one token's clique can take joins that one, which rules out its non-neighbours there. What
 * this propagation leaves is settled by local search, in which a vertex joins the clique with the
 * fewest objections, and evicts the members that it is not beside. A vertex's turn costs its
 * degree.
 */
public final class CliquePartition {
  private static final int NONE = -1;

  // A pass is one turn for each open vertex. A dense graph without such cliques must not cost many.
  private static final int PASSES_FOR_GUESSING = 12;
  private static final int PASSES_WHILE_FAR = 6;
  private static final int MOST_PASSES = 200;
  private static final int LEAST_WORK = 100_000;
  private static final int TURNS_PER_RANDOM_TURN = 50;

  private final Instance instance;
  private final Graph graph;
  private final SplittableRandom random;
  private final int[] cliqueOf;

  /**
   * For each token, these are the vertices that are in no clique for certain, and that its clique
   * could take.
   */
  private final IntArrayList[] candidates;

  /**
   * This counts, for each vertex, the cliques that could take it. The exclusive or of their numbers
   * names the last one.
   */
  private final int[] homes;

  private final int[] lastHome;

  private final IntArrayList forced = new IntArrayList();
  private final IntArrayList open = new IntArrayList();
  private final Marks beside;
  private long work;

  private CliquePartition(Instance instance, SplittableRandom random) {
    this.instance = instance;
    this.graph = instance.graph();
    this.random = random;
    this.cliqueOf = new int[graph.vertexCount()];
    this.candidates = new IntArrayList[instance.tokens()];
    this.homes = new int[cliqueOf.length];
    this.lastHome = new int[cliqueOf.length];
    this.beside = new Marks(cliqueOf.length);
    Arrays.fill(cliqueOf, NONE);
  }

  /**
   * Returns the instance with its cliques left implicit, or nothing if a bounded number of passes
   * finds none.
   */
  public static Optional<CliqueInstance.Restricted> of(
      Instance instance, long seed, Budget budget) {
    budget.reserve(96L * instance.graph().vertexCount() + 8 * instance.graph().edgeCount());
    CliquePartition partition = new CliquePartition(instance, new SplittableRandom(seed));
    return partition.propagate() && partition.settleOpen(budget)
        ? Optional.of(partition.renumbered())
        : Optional.empty();
  }

  private boolean propagate() {
    for (int token = 0; token < candidates.length; token++) {
      cliqueOf[instance.start()[token]] = token;
      candidates[token] = new IntArrayList(graph.neighbours(instance.start()[token]));
      for (int vertex : graph.neighbours(instance.start()[token])) {
        homes[vertex]++;
        lastHome[vertex] ^= token;
      }
    }
    IntStream.range(0, homes.length)
        .filter(v -> cliqueOf[v] == NONE && homes[v] <= 1)
        .forEach(forced::add);
    while (!forced.isEmpty()) {
      int vertex = forced.popInt();
      if (homes[vertex] == 0) {
        return false;
      }
      int token = lastHome[vertex];
      cliqueOf[vertex] = token;
      markNeighbours(vertex);
      candidates[token].removeIf(
          (int other) -> other == vertex || (!beside.contains(other) && ruleOut(other, token)));
    }
    return true;
  }

  private boolean ruleOut(int vertex, int token) {
    lastHome[vertex] ^= token;
    if (--homes[vertex] == 1) {
      forced.add(vertex);
    }
    return true;
  }

  private void markNeighbours(int vertex) {
    beside.clear();
    for (int neighbour : graph.neighbours(vertex)) {
      beside.add(neighbour);
    }
    work += 16 + graph.degree(vertex);
  }

  private boolean settleOpen(Budget budget) {
    IntArrayList[] homesOf = new IntArrayList[cliqueOf.length];
    Arrays.setAll(homesOf, vertex -> new IntArrayList(0));
    long pass =
        IntStream.range(0, cliqueOf.length)
            .filter(v -> cliqueOf[v] == NONE)
            .mapToLong(v -> 16 + graph.degree(v))
            .sum();
    work = 0;
    for (int token = 0; token < candidates.length; token++) {
      budget.check();
      for (int vertex : candidates[token].toIntArray()) {
        homesOf[vertex].add(token);
      }
      int[] likely =
          work < PASSES_FOR_GUESSING * pass + LEAST_WORK
              ? largestIsolatedClique(candidates[token])
              : new int[0];
      // From here on the list has the members that are not certain.
      candidates[token].clear();
      for (int vertex : likely) {
        if (cliqueOf[vertex] == NONE) {
          markNeighbours(vertex);
          join(vertex, token);
        }
      }
    }
    open.clear();
    IntStream.range(0, cliqueOf.length).filter(v -> cliqueOf[v] == NONE).forEach(open::add);
    int[] weight = new int[cliqueOf.length];
    work = 0;
    while (!open.isEmpty()
        && work
            < LEAST_WORK
                + pass * (open.size() > cliqueOf.length / 20 ? PASSES_WHILE_FAR : MOST_PASSES)) {
      budget.check();
      int vertex = open.set(random.nextInt(open.size()), open.topInt());
      open.popInt();
      markNeighbours(vertex);
      IntArrayList tokens = homesOf[vertex];
      join(
          vertex,
          random.nextInt(TURNS_PER_RANDOM_TURN) == 0
              ? tokens.getInt(random.nextInt(tokens.size()))
              : leastObjecting(tokens, weight));
      weight[vertex]++;
    }
    return open.isEmpty();
  }

  /** The neighbours of the vertex must be marked. */
  private void join(int vertex, int token) {
    candidates[token].removeIf((int member) -> !beside.contains(member) && evict(member));
    candidates[token].add(vertex);
    cliqueOf[vertex] = token;
  }

  private boolean evict(int vertex) {
    cliqueOf[vertex] = NONE;
    return open.add(vertex);
  }

  /**
   * A token's own options are often a whole component among its candidates. Hashes only propose
   * them, and joining checks each.
   */
  private int[] largestIsolatedClique(IntArrayList vertices) {
    beside.clear();
    vertices.forEach(beside::add);
    Map<Long, IntArrayList> byNeighbours = new HashMap<>();
    IntArrayList best = new IntArrayList();
    for (int vertex : vertices.toIntArray()) {
      long hash = HashCommon.murmurHash3(vertex + 1L);
      int size = 1;
      for (int neighbour : graph.neighbours(vertex)) {
        if (beside.contains(neighbour)) {
          hash += HashCommon.murmurHash3(neighbour + 1L);
          size++;
        }
      }
      IntArrayList twins = byNeighbours.computeIfAbsent(hash, unused -> new IntArrayList());
      twins.add(vertex);
      best = twins.size() == size && size > best.size() ? twins : best;
      work += 16 + graph.degree(vertex);
    }
    return best.toIntArray();
  }

  /**
   * A member objects the more, the more often it has had to find a clique. Among equals the larger
   * clique wins.
   */
  private int leastObjecting(IntArrayList tokens, int[] weight) {
    int best = NONE;
    double least = Double.MAX_VALUE;
    for (int i = 0; i < tokens.size(); i++) {
      IntArrayList members = candidates[tokens.getInt(i)];
      double objections = random.nextDouble() / (1 + members.size());
      for (int j = 0; j < members.size(); j++) {
        objections += beside.contains(members.getInt(j)) ? 0 : weight[members.getInt(j)];
      }
      best = objections < least ? tokens.getInt(i) : best;
      least = Math.min(least, objections);
      work += members.size();
    }
    return best;
  }

  private CliqueInstance.Restricted renumbered() {
    int[] first = new int[candidates.length + 1];
    Arrays.stream(cliqueOf).forEach(token -> first[token + 1]++);
    IntStream.range(0, candidates.length).forEach(token -> first[token + 1] += first[token]);
    int[] next = first.clone();
    int[] option = new int[cliqueOf.length];
    int[] vertices = new int[cliqueOf.length];
    for (int vertex = 0; vertex < option.length; vertex++) {
      option[vertex] = next[cliqueOf[vertex]]++;
      vertices[option[vertex]] = vertex;
    }
    Choices options = new Choices(first);
    int[][] rows = new int[option.length][];
    int[] filled = new int[option.length];
    Arrays.setAll(
        rows, o -> new int[graph.degree(vertices[o]) + 1 - options.countOf(options.owner(o))]);
    for (int own = 0; own < rows.length; own++) {
      for (int neighbour : graph.neighbours(vertices[own])) {
        if (cliqueOf[neighbour] != options.owner(own)) {
          rows[option[neighbour]][filled[option[neighbour]]++] = own;
        }
      }
    }
    UnaryOperator<int[]> renamed =
        end -> Arrays.stream(end).map(vertex -> option[vertex]).sorted().toArray();
    return new CliqueInstance.Restricted(
        new CliqueInstance(
            new Graph(rows),
            options,
            renamed.apply(instance.start()),
            renamed.apply(instance.target())),
        vertices);
  }
}
