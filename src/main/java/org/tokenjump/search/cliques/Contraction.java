package org.tokenjump.search.cliques;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.Engine;

/**
 * Exact verdict by merging parts two at a time and contracting the moves that are invisible from
 * outside: the contracted solution graphs of Bonsma and Paulusma. Every adjacent pair is tried
 * under a cap on states, and the merge that grows least is made. See docs/search.md.
 */
final class Contraction implements Engine {
  private static final int FIRST_CAP = 64;
  private static final Outcome NO = new Outcome.No(CliqueEngine.CONTRACTION);

  /** A part that is not merged yet. Its colour breaks ties without regard to vertex numbers. */
  private static final class Open {
    final Part part;
    final long colour;
    final Set<Open> neighbours = new LinkedHashSet<>();

    Open(Part part, long colour) {
      this.part = part;
      this.colour = colour;
    }
  }

  private record Pair(Open left, Open right) {}

  private record Trial(Pair pair, double growth, int pairCount, long colour) {}

  private final Graph graph;
  private final Budget budget;
  private final Set<Open> open = new LinkedHashSet<>();
  private final Deque<Pair> untried = new ArrayDeque<>();
  private final List<Pair> overCap = new ArrayList<>();
  private final PriorityQueue<Trial> trials =
      new PriorityQueue<>(
          Comparator.comparingDouble(Trial::growth)
              .thenComparingInt(Trial::pairCount)
              .thenComparingLong(Trial::colour));
  private int cap = FIRST_CAP;
  private long work;

  Contraction(Cliques cliques, Budget budget) {
    this.graph = cliques.graph();
    this.budget = budget;
    budget.reserve(400L * graph.vertexCount() + 64 * graph.edgeCount());
    long[] colours = VertexColours.of(cliques.instance());
    int[] start = cliques.instance().start();
    int[] target = cliques.byClique(cliques.instance().target());
    List<Open> leaves = new ArrayList<>();
    for (int i = 0; i < cliques.count(); i++) {
      budget.check();
      int[] members = cliques.members()[i];
      Open leaf =
          new Open(
              Part.ofClique(graph, members, start[i], target[i]),
              Arrays.stream(members).mapToLong(v -> colours[v]).sum());
      for (int vertex : leaf.part.boundary.outside()) {
        if (cliques.cliqueOf()[vertex] < i) {
          link(leaves.get(cliques.cliqueOf()[vertex]), leaf);
        }
      }
      leaves.add(leaf);
    }
    open.addAll(leaves);
    work = 200L * (graph.vertexCount() + graph.edgeCount());
  }

  @Override
  public @Nullable Outcome step() {
    work += 20;
    if (!untried.isEmpty()) {
      return attempt(untried.removeFirst());
    }
    if (!trials.isEmpty()) {
      merge(trials.remove().pair());
      return null;
    }
    overCap.removeIf(pair -> !isOpen(pair));
    if (overCap.isEmpty()) {
      return new Outcome.Yes(
          Unfolding.of(open.stream().map(root -> root.part).toList(), budget),
          0,
          CliqueEngine.CONTRACTION);
    }
    cap = (int) Math.min(Integer.MAX_VALUE, 2L * cap);
    untried.addAll(overCap);
    overCap.clear();
    return null;
  }

  @Override
  public long work() {
    return work;
  }

  private @Nullable Outcome attempt(Pair pair) {
    if (!isOpen(pair)) {
      return null;
    }
    long usedBefore = budget.memoryUsed();
    Product product = new Product(pair.left().part, pair.right().part, budget);
    boolean complete = product.explore(cap);
    budget.release(budget.memoryUsed() - usedBefore);
    work += product.work();
    if (!complete) {
      overCap.add(pair);
    } else if (product.targetPair() < 0) {
      return NO;
    } else {
      double growth = (double) product.nodeCount() / (product.left.size() + product.right.size());
      trials.add(
          new Trial(pair, growth, product.pairCount(), pair.left().colour + pair.right().colour));
    }
    return null;
  }

  private void merge(Pair pair) {
    if (!isOpen(pair)) {
      return;
    }
    Product product = new Product(pair.left().part, pair.right().part, budget);
    product.explore(Integer.MAX_VALUE);
    Open merged = new Open(product.contract(graph), pair.left().colour + pair.right().colour);
    work += product.work();
    List<Open> halves = List.of(pair.left(), pair.right());
    halves.forEach(open::remove);
    for (Open half : halves) {
      for (Open neighbour : half.neighbours) {
        if (open.contains(neighbour)) {
          neighbour.neighbours.remove(half);
          link(merged, neighbour);
        }
      }
    }
    open.add(merged);
  }

  private void link(Open first, Open second) {
    if (first.neighbours.add(second)) {
      second.neighbours.add(first);
      untried.add(
          first.colour <= second.colour ? new Pair(first, second) : new Pair(second, first));
    }
  }

  private boolean isOpen(Pair pair) {
    return open.contains(pair.left()) && open.contains(pair.right());
  }
}
