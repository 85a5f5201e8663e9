package org.tokenjump.check.certificate;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Text;

/**
 * A proof of the least price of some vertices that break all cycles of a digraph. Each step leaves
 * a digraph whose bound, with what the step adds, holds for the one before.
 */
final class Feedback {
  private final Statements in;
  private final Problem problem;
  private final IntToLongFunction price;
  private final Budget budget;

  /** These have the successors and the predecessors of each vertex that is left. */
  private final Map<Integer, IntSet> after = new HashMap<>();

  private final Map<Integer, IntSet> before = new HashMap<>();

  private Feedback(Statements in, Problem problem, IntToLongFunction price, Budget budget) {
    this.in = in;
    this.problem = problem;
    this.price = price;
    this.budget = budget;
  }

  static Feedback of(
      Statements in,
      Problem problem,
      IntFunction<int[]> successors,
      IntToLongFunction price,
      Budget budget) {
    return new Feedback(in, problem, price, budget)
        .on(IntStream.range(0, problem.tokens()).toArray(), successors);
  }

  private Feedback on(int[] vertices, IntFunction<int[]> successors) {
    Feedback part = new Feedback(in, problem, price, budget);
    for (int vertex : vertices) {
      part.after.put(vertex, new IntOpenHashSet(2));
      part.before.put(vertex, new IntOpenHashSet(2));
    }
    for (int vertex : vertices) {
      budget.check();
      Arrays.stream(successors.apply(vertex))
          .filter(part.after::containsKey)
          .forEach(other -> part.join(vertex, other));
    }
    return part;
  }

  private Feedback copyOf(int[] vertices) {
    return on(vertices, vertex -> after(vertex).toIntArray());
  }

  /** Reads steps up to a branch or a packing, and returns the bound. */
  long prove() {
    long sum = 0;
    while (!in.is("branch") && !in.is("packing")) {
      sum += in.is("part") ? part() : reduce();
    }
    return sum + (in.is("branch") ? branch() : packing());
  }

  private long reduce() {
    int vertex = vertex();
    long taken = 0;
    switch (in.keyword()) {
      case "looped" -> {
        in.require(after(vertex).contains(vertex), "the vertex has no loop");
        taken = remove(vertex);
      }
      case "around" -> {
        int[] around = after(vertex).toIntArray();
        in.require(
            isHeaviestOfClique(vertex),
            "the vertex is not the heaviest of a clique that has all its neighbours");
        taken = Arrays.stream(around).mapToLong(this::remove).sum();
      }
      case "bypass" -> {
        in.require(
            isReplaceable(vertex, before(vertex)) || isReplaceable(vertex, after(vertex)),
            "no single neighbour can take the place of the vertex");
        bypass(vertex);
      }
      case "drop" -> {
        while (in.hasMore()) {
          int other = vertex();
          after(vertex).remove(other);
          before(other).remove(vertex);
        }
      }
      default ->
          throw in.refusal(
              "expected a step on the digraph, but found " + Text.excerpt(in.keyword()));
    }
    in.next();
    return taken;
  }

  /**
   * All but one of a clique with edges both ways are needed. If this vertex has no other neighbour,
   * it may as well be that one.
   */
  private boolean isHeaviestOfClique(int vertex) {
    IntSet around = after(vertex);
    return !around.contains(vertex)
        && around.equals(before(vertex))
        && around
            .intStream()
            .allMatch(
                one ->
                    price.applyAsLong(one) <= price.applyAsLong(vertex)
                        && around
                            .intStream()
                            .allMatch(other -> other == one || after(one).contains(other)));
  }

  /** Each cycle through the vertex passes through its neighbours on one side. */
  private boolean isReplaceable(int vertex, IntSet side) {
    return side.size() <= 1
        && side.intStream()
            .allMatch(
                other -> other != vertex && price.applyAsLong(other) <= price.applyAsLong(vertex));
  }

  private long part() {
    int[] vertices = vertices();
    Feedback part = copyOf(vertices);
    Arrays.stream(vertices).forEach(this::remove);
    in.next();
    return in.nested(part::prove);
  }

  /** The vertex is either among those that break the cycles, or each way through it is an edge. */
  private long branch() {
    int vertex = vertex();
    in.require(!after(vertex).contains(vertex), "the vertex has a loop");
    Feedback rest =
        copyOf(
            after.keySet().stream()
                .mapToInt(Integer::intValue)
                .filter(other -> other != vertex)
                .toArray());
    bypass(vertex);
    in.next();
    return Math.min(price.applyAsLong(vertex) + in.nested(rest::prove), in.nested(this::prove));
  }

  /** Each cycle uses up the same share of the price of all its vertices. */
  private long packing() {
    Int2LongOpenHashMap used = new Int2LongOpenHashMap();
    long sum = 0;
    for (in.next(); in.is("cycle"); in.next()) {
      long share = in.longNumber(Long.MAX_VALUE / 2);
      int[] cycle = vertices();
      in.require(cycle.length > 0, "the cycle is empty");
      for (int i = 0; i < cycle.length; i++) {
        in.require(
            after(cycle[i]).contains(cycle[(i + 1) % cycle.length]), "these vertices are no cycle");
        in.require(
            used.addTo(cycle[i], share) + share <= price.applyAsLong(cycle[i]),
            "the shares exceed the price of a vertex");
      }
      sum += share;
    }
    return sum;
  }

  private void bypass(int vertex) {
    int[] firsts = before(vertex).toIntArray();
    int[] seconds = after(vertex).toIntArray();
    remove(vertex);
    for (int first : firsts) {
      budget.check();
      Arrays.stream(seconds).forEach(second -> join(first, second));
    }
  }

  private void join(int first, int second) {
    after(first).add(second);
    before(second).add(first);
  }

  /** Returns the price of the vertex, which stays without any edge. */
  private long remove(int vertex) {
    after(vertex).remove(vertex);
    before(vertex).remove(vertex);
    after(vertex).forEach(other -> before(other).remove(vertex));
    before(vertex).forEach(other -> after(other).remove(vertex));
    after(vertex).clear();
    before(vertex).clear();
    return price.applyAsLong(vertex);
  }

  private IntSet after(int vertex) {
    return requireNonNull(after.get(vertex));
  }

  private IntSet before(int vertex) {
    return requireNonNull(before.get(vertex));
  }

  /** A vertex goes by any of its choices. */
  private int vertex() {
    int vertex = problem.vertexOf(in.vertex());
    in.require(after.containsKey(vertex), "the vertex is not in this part");
    return vertex;
  }

  private int[] vertices() {
    IntLinkedOpenHashSet vertices = new IntLinkedOpenHashSet();
    while (in.hasMore()) {
      in.require(vertices.add(vertex()), "a vertex is repeated");
    }
    return vertices.toIntArray();
  }
}
