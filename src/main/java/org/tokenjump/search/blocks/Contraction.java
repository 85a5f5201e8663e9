package org.tokenjump.search.blocks;

import java.util.Optional;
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
 * two here suits all instances. See docs/internals/search.md.
 */
final class Contraction implements Engine {
  private static final int FIRST_CAP = 64;

  /** A bypass draws wires back even when nothing needs the room, so small parts go without. */
  private static final int MOST_WITHOUT_BYPASS = 32;

  private final MergeOrder order;
  private final Blocks blocks;
  private final Graph graph;
  private final Budget budget;
  private final Merges<Part> merges;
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
    this.merges = new Merges<>(blocks, part -> part, budget);
    this.work = Merges.setUpWork(blocks);
  }

  @Override
  public @Nullable Outcome step() {
    work += 20;
    Merges.Pair<Part> untried = merges.nextUntried();
    if (untried != null) {
      return attempt(untried);
    }
    Merges.Rated<Part> cheapest = merges.cheapest();
    if (cheapest != null) {
      return merge(cheapest);
    }
    if (!merges.retry()) {
      return new Outcome.Yes(sequence(), 0, EngineKind.CONTRACTION.label());
    }
    raiseCap();
    return null;
  }

  @Override
  public long work() {
    return work;
  }

  /** Tidying removes the idle moves of a bypass. Where it cannot run, a second try does without. */
  private Moves sequence() {
    Moves moves =
        Unfolding.of(blocks, merges.open().stream().map(root -> root.part).toList(), budget);
    if (!bypassed || !moves.longerThan(Peephole.LONGEST)) {
      return moves;
    }
    try {
      Optional<Outcome> plain =
          budget
              .portion(0.5)
              .lend(
                  1,
                  own ->
                      Optional.ofNullable(
                          new Contraction(blocks, order, Integer.MAX_VALUE, own).runFor(8 * work)));
      return plain.orElse(null) instanceof Outcome.Yes yes
              && yes.moves().length().compareTo(moves.length()) < 0
          ? yes.moves()
          : moves;
    } catch (LimitReached limit) {
      return moves;
    }
  }

  private @Nullable Outcome attempt(Merges.Pair<Part> pair) {

    Part left = pair.left().part;
    Part right = pair.right().part;
    if (order == MergeOrder.MOST_CLOSED) {
      Border first = left.boundary.border();
      Border second = right.boundary.border();
      int apart = first.outside().length + second.outside().length;
      work += 100 + 24L * apart;
      int closed = apart - first.outsideWith(second).length;
      merges.rate(
          new Merges.Rated<>(pair, Math.log((double) left.size() * right.size()) - closed, 0));
      return null;
    }
    long usedBefore = budget.memoryUsed();
    Product product = explored(pair);
    budget.release(budget.memoryUsed() - usedBefore);
    if (product == null) {
      merges.putOff(pair);
    } else if (product.targetPair() < 0) {
      return new Outcome.No(EngineKind.CONTRACTION.label(), MergeProof.of(blocks, product));
    } else {
      merges.rate(
          new Merges.Rated<>(
              pair,
              (double) product.groupCount() / (left.size() + right.size()),
              product.pairCount()));
    }
    return null;
  }

  /** Null if it is over the cap, which keeps any one step in proportion to the work before it. */
  private @Nullable Product explored(Merges.Pair<Part> pair) {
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

  private @Nullable Outcome merge(Merges.Rated<Part> trial) {
    Merges.Pair<Part> pair = trial.pair();

    Product product = explored(pair);
    if (product == null) {
      raiseCap();
      merges.rate(trial);
      return null;
    }
    if (product.targetPair() < 0) {
      return new Outcome.No(EngineKind.CONTRACTION.label(), MergeProof.of(blocks, product));
    }
    Quotient quotient = Quotient.of(product, product.groupCount() > mostWithoutBypass, budget);
    bypassed |= quotient.bypassesAny();
    merges.merge(pair, Part.merged(quotient, graph));
    work += quotient.work();
    return null;
  }
}
