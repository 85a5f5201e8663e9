package org.tokenjump.search.blocks;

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
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.search.shorten.Peephole;

/**
 * Decides exactly by merging parts two at a time and contracting the moves that are invisible from
 * outside: the contracted solution graphs of Bonsma and Paulusma (arXiv:1509.06357). A merge costs
 * the product of the two parts' sizes. The order of merges decides everything, and neither of the
 * two here suits all instances. See docs/search.md.
 */
final class Contraction implements Engine {
  private static final int FIRST_CAP = 64;

  /** A bypass draws wires back even when nothing needs the room, so small parts go without. */
  private static final int MOST_WITHOUT_BYPASS = 32;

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

  private record Pair(Open left, Open right) {
    long colour() {
      return left.colour + right.colour;
    }
  }

  private record Trial(Pair pair, double cost, int pairCount) {}

  private final MergeOrder order;
  private final Blocks blocks;
  private final Graph graph;
  private final Budget budget;
  private final Set<Open> open = new LinkedHashSet<>();
  private final Deque<Pair> untried = new ArrayDeque<>();
  private final List<Pair> overCap = new ArrayList<>();
  private final PriorityQueue<Trial> trials =
      new PriorityQueue<>(
          Comparator.comparingDouble(Trial::cost)
              .thenComparingInt(Trial::pairCount)
              .thenComparingLong(trial -> trial.pair().colour()));
  private final int mostWithoutBypass;
  private boolean bypassed;
  private int cap = FIRST_CAP;
  private long work;

  Contraction(Blocks blocks, MergeOrder order, Budget budget) {
    this(blocks, order, MOST_WITHOUT_BYPASS, budget);
  }

  Contraction(Blocks blocks, MergeOrder order, int mostWithoutBypass, Budget budget) {
    this.mostWithoutBypass = mostWithoutBypass;
    this.order = order;
    this.blocks = blocks;
    this.graph = blocks.graph();
    this.budget = budget;
    budget.reserve(400L * graph.vertexCount() + 64 * graph.edgeCount());
    long[] colours = VertexColours.of(blocks.instance());
    int[] start = blocks.byBlock(blocks.instance().start());
    int[] target = blocks.byBlock(blocks.instance().target());
    List<Open> leaves = new ArrayList<>();
    for (int i = 0; i < blocks.count(); i++) {
      budget.check();
      int[] members = blocks.members(i);
      Open leaf =
          new Open(
              Part.ofBlock(blocks, members, start[i], target[i]),
              Arrays.stream(members).mapToLong(v -> colours[v]).sum());
      for (int vertex : leaf.part.boundary.outside()) {
        if (blocks.blockOf(vertex) < i) {
          link(leaves.get(blocks.blockOf(vertex)), leaf);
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
      return merge(trials.remove());
    }
    overCap.removeIf(pair -> !isOpen(pair));
    if (overCap.isEmpty()) {
      return new Outcome.Yes(sequence(), 0, EngineKind.CONTRACTION.label());
    }
    raiseCap();
    untried.addAll(overCap);
    overCap.clear();
    return null;
  }

  @Override
  public long work() {
    return work;
  }

  /** Tidying removes the idle moves of a bypass. Where it cannot run, a second try does without. */
  private Moves sequence() {
    Moves moves = Unfolding.of(blocks, open.stream().map(root -> root.part).toList(), budget);
    if (!bypassed || !moves.longerThan(Peephole.LONGEST)) {
      return moves;
    }
    try {
      Outcome plain =
          new Contraction(blocks, order, Integer.MAX_VALUE, budget.portion(0.5)).runFor(8 * work);
      return plain instanceof Outcome.Yes yes && yes.moves().length().compareTo(moves.length()) < 0
          ? yes.moves()
          : moves;
    } catch (LimitReached limit) {
      return moves;
    }
  }

  private @Nullable Outcome attempt(Pair pair) {
    if (!isOpen(pair)) {
      return null;
    }
    Part left = pair.left().part;
    Part right = pair.right().part;
    if (order == MergeOrder.MOST_CLOSED) {
      work += 100 + 24L * (left.boundary.outside().length + right.boundary.outside().length);
      int closed =
          left.boundary.outside().length
              + right.boundary.outside().length
              - Product.outsideOf(left, right).length;
      trials.add(new Trial(pair, Math.log((double) left.size() * right.size()) - closed, 0));
      return null;
    }
    long usedBefore = budget.memoryUsed();
    Product product = explored(pair);
    budget.release(budget.memoryUsed() - usedBefore);
    if (product == null) {
      overCap.add(pair);
    } else if (product.targetPair() < 0) {
      return new Outcome.No(EngineKind.CONTRACTION.label(), MergeProof.of(blocks, product));
    } else {
      trials.add(
          new Trial(
              pair,
              (double) product.groupCount() / (left.size() + right.size()),
              product.pairCount()));
    }
    return null;
  }

  /** Null if it is over the cap, which keeps any one step in proportion to the work before it. */
  private @Nullable Product explored(Pair pair) {
    long usedBefore = budget.memoryUsed();
    Product product = new Product(pair.left().part, pair.right().part, budget);
    boolean complete = product.explore(cap);
    work += product.work();
    budget.release(complete ? 0 : budget.memoryUsed() - usedBefore);
    return complete ? product : null;
  }

  private void raiseCap() {
    cap = (int) Math.min(Integer.MAX_VALUE, 2L * cap);
  }

  private @Nullable Outcome merge(Trial trial) {
    Pair pair = trial.pair();
    if (!isOpen(pair)) {
      return null;
    }
    Product product = explored(pair);
    if (product == null) {
      raiseCap();
      trials.add(trial);
      return null;
    }
    if (product.targetPair() < 0) {
      return new Outcome.No(EngineKind.CONTRACTION.label(), MergeProof.of(blocks, product));
    }
    Quotient quotient = new Quotient(product, product.groupCount() > mostWithoutBypass, budget);
    bypassed |= quotient.bypassesAny();
    Open merged = new Open(Part.merged(quotient, graph), pair.colour());
    work += quotient.work();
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
    return null;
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
