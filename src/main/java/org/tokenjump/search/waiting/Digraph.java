package org.tokenjump.search.waiting;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Proof;

/**
 * A weighted digraph that {@link FeedbackSet} takes apart. Each reduction keeps the weight of a
 * least feedback vertex set.
 */
final class Digraph {
  /** Simplicial vertices are looked for up to this degree. */
  private static final int SMALL_DEGREE = 8;

  /** A search for a cycle gives up after so many vertices. */
  private static final int NEARBY = 400;

  private final int[] names;
  private final long[] weights;
  private final IntSet[] out;
  private final IntSet[] in;

  Digraph(int[][] edges, int[] names, long[] weights) {
    this.names = names;
    this.weights = weights;
    this.out = Arrays.stream(edges).map(IntOpenHashSet::new).toArray(IntSet[]::new);
    this.in = Arrays.stream(edges).map(unused -> new IntOpenHashSet(4)).toArray(IntSet[]::new);
    IntStream.range(0, edges.length)
        .forEach(vertex -> out[vertex].forEach(other -> in[other].add(vertex)));
  }

  int size() {
    return names.length;
  }

  long edges() {
    return Arrays.stream(out).mapToLong(IntSet::size).sum();
  }

  int name(int vertex) {
    return names[vertex];
  }

  int[] names() {
    return names;
  }

  long weight(int vertex) {
    return weights[vertex];
  }

  Digraph copy() {
    return new Digraph(
        Arrays.stream(out).map(IntSet::toIntArray).toArray(int[][]::new), names, weights);
  }

  /** Returns the vertices, from the one that breaks most cycles for its weight, by a guess. */
  int[] byPromise() {
    int[] order = IntStream.range(0, size()).toArray();
    IntToDoubleFunction promise =
        vertex ->
            Math.sqrt((double) in[vertex].size() * out[vertex].size()) / (weights[vertex] + 0.5);
    IntArrays.quickSort(
        order, (a, b) -> Double.compare(promise.applyAsDouble(b), promise.applyAsDouble(a)));
    return order;
  }

  void remove(int vertex) {
    out[vertex].forEach(
        other -> {
          if (other != vertex) {
            in[other].remove(vertex);
          }
        });
    in[vertex].forEach(
        other -> {
          if (other != vertex) {
            out[other].remove(vertex);
          }
        });
    out[vertex].clear();
    in[vertex].clear();
  }

  /**
   * Leaves a vertex out of the set, by joining its predecessors to its successors. It must have no
   * loop.
   */
  void bypass(int vertex) {
    int[] before = in[vertex].toIntArray();
    int[] after = out[vertex].toIntArray();
    remove(vertex);
    for (int first : before) {
      for (int second : after) {
        out[first].add(second);
        in[second].add(first);
      }
    }
  }

  /**
   * Applies the reductions of Levy and Low (1988), with weights. It passes on the vertices that
   * must be in the set, and each step for the certificate.
   */
  void reduce(IntConsumer taken, Consumer<Proof> steps) {
    IntLinkedOpenHashSet changed = new IntLinkedOpenHashSet(IntStream.range(0, size()).toArray());
    while (!changed.isEmpty()) {
      int vertex = changed.removeFirstInt();
      int[] forced =
          out[vertex].contains(vertex)
              ? new int[] {vertex}
              : isSimplicial(vertex) ? out[vertex].toIntArray() : IntArrays.EMPTY_ARRAY;
      if (forced.length > 0) {
        steps.accept(Proof.line(forced[0] == vertex ? "looped" : "around", names[vertex]));
      }
      for (int member : forced) {
        changed.addAll(in[member]);
        changed.addAll(out[member]);
        taken.accept(member);
        remove(member);
      }
      boolean isIsolated = in[vertex].isEmpty() && out[vertex].isEmpty();
      if (!isIsolated
          && (isReplaceable(vertex, in[vertex]) || isReplaceable(vertex, out[vertex]))) {
        steps.accept(Proof.line("bypass", names[vertex]));
        changed.addAll(in[vertex]);
        changed.addAll(out[vertex]);
        bypass(vertex);
      }
    }
  }

  /**
   * Every cycle through the vertex passes through its neighbours on one side. If there is just one,
   * and it is no heavier, it serves as well.
   */
  private boolean isReplaceable(int vertex, IntSet side) {
    return side.isEmpty()
        || (side.size() == 1 && weights[side.iterator().nextInt()] <= weights[vertex]);
  }

  /**
   * A set lacks at most one vertex of a clique with edges both ways. That may be the heaviest, if
   * it has no other neighbour.
   */
  private boolean isSimplicial(int vertex) {
    IntSet around = out[vertex];
    return around.size() <= SMALL_DEGREE
        && around.equals(in[vertex])
        && around
            .intStream()
            .allMatch(
                one ->
                    weights[one] <= weights[vertex]
                        && around
                            .intStream()
                            .allMatch(other -> other == one || out[one].contains(other)));
  }

  /**
   * Returns the components that have cycles. An edge that has no reverse is kept only if it is on a
   * cycle of such edges, since every other cycle is broken along with a pair (Lin and Jou, 2000).
   */
  List<Digraph> split(Consumer<Proof> steps) {
    int[] component = new int[size()];
    List<int[]> oneWay =
        new Waiting(
                IntStream.range(0, size())
                    .mapToObj(
                        vertex ->
                            out[vertex]
                                .intStream()
                                .filter(other -> !in[vertex].contains(other))
                                .toArray())
                    .toArray(int[][]::new))
            .components();
    IntStream.range(0, oneWay.size())
        .forEach(
            number ->
                Arrays.stream(oneWay.get(number)).forEach(member -> component[member] = number));
    Waiting kept =
        new Waiting(
            IntStream.range(0, size())
                .mapToObj(
                    vertex ->
                        out[vertex]
                            .intStream()
                            .filter(
                                other ->
                                    in[vertex].contains(other)
                                        || component[other] == component[vertex])
                            .toArray())
                .toArray(int[][]::new));
    for (int vertex = 0; vertex < size(); vertex++) {
      if (kept.waitsFor()[vertex].length < out[vertex].size()) {
        IntSet dropped = new IntOpenHashSet(out[vertex]);
        Arrays.stream(kept.waitsFor()[vertex]).forEach(dropped::remove);
        steps.accept(
            Proof.line(
                "drop",
                IntStream.concat(IntStream.of(vertex), dropped.intStream())
                    .map(this::name)
                    .toArray()));
      }
    }
    return kept.cycles().stream()
        .map(
            members ->
                new Digraph(
                    kept.among(members).waitsFor(),
                    Arrays.stream(members).map(this::name).toArray(),
                    Arrays.stream(members).mapToLong(this::weight).toArray()))
        .toList();
  }

  /**
   * Returns a bound on the weight of a feedback set. Each cycle of a packing uses up the same
   * weight of all its vertices.
   */
  Bound packCycles() {
    List<int[]> cycles = new ArrayList<>();
    LongArrayList shares = new LongArrayList();
    long[] left = weights.clone();
    int[] parent = new int[size()];
    Arrays.fill(parent, -1);

    int[] order = IntArrays.reverse(byPromise());
    for (int reach : new int[] {1, NEARBY}) {
      for (int vertex : order) {
        for (int[] cycle = cycleThrough(vertex, left, reach, parent);
            cycle.length > 0;
            cycle = cycleThrough(vertex, left, reach, parent)) {
          long least = Arrays.stream(cycle).mapToLong(member -> left[member]).min().orElseThrow();
          Arrays.stream(cycle).forEach(member -> left[member] -= least);
          shares.add(least);
          cycles.add(IntArrays.reverse(Arrays.stream(cycle).map(this::name).toArray()));
        }
      }
    }
    return new Bound(
        shares.longStream().sum(),
        (lines, budget) -> {
          lines.line("packing");
          IntStream.range(0, cycles.size())
              .forEach(i -> lines.line("cycle").number(shares.getLong(i)).vertices(cycles.get(i)));
        });
  }

  /**
   * Returns a shortest cycle among the vertices that have weight left, or none. The parents are all
   * -1 before and after.
   */
  private int[] cycleThrough(int first, long[] left, int reach, int[] parent) {
    IntArrayList queue = IntArrayList.of(first);
    int last = -1;
    for (int next = 0;
        left[first] > 0 && last < 0 && next < Math.min(reach, queue.size());
        next++) {
      for (IntIterator others = out[queue.getInt(next)].iterator();
          last < 0 && others.hasNext(); ) {
        int other = others.nextInt();
        if (other != first && parent[other] < 0 && left[other] > 0) {
          parent[other] = queue.getInt(next);
          queue.add(other);
          last = in[first].contains(other) ? other : -1;
        }
      }
    }
    int[] cycle =
        IntStream.iterate(last, vertex -> vertex >= 0, vertex -> parent[vertex]).toArray();
    queue.forEach(vertex -> parent[vertex] = -1);
    return cycle;
  }
}
