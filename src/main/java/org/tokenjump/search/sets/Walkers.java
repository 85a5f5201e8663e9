package org.tokenjump.search.sets;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.Bits;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.search.engine.Occupancy;
import org.tokenjump.search.engine.Walk;

/**
 * Two Metropolis walks over sets of at least k vertices, one from each end, are drawn to larger
 * sets and to each other. They stop when they share k - 1 vertices. A step costs the degrees of the
 * vertices that it touches, and the engine never says NO.
 */
public final class Walkers implements Engine {
  /** The chance of accepting a step that loses this much in size plus overlap. */
  private static final double[] ACCEPTANCE =
      IntStream.range(0, 16).mapToDouble(loss -> Math.exp(-2.0 * loss)).toArray();

  private static final int TRIES_PER_STEP = 64;
  private static final int FIRST_TRAIL = 4096;
  private static final int LONGEST_TRAIL = 1 << 17;

  /** The trails, and what it takes to turn them into moves and tidy those. */
  private static final int BYTES_PER_ENTRY = 96;

  private final Instance instance;
  private final Budget budget;
  private final SplittableRandom random;
  private final Occupancy forward;
  private final Occupancy backward;
  private final IntArrayList forwardEntries = new IntArrayList();

  /** What the backward walker evicted. In reverse, these are the entries that retrace its way. */
  private final IntArrayList backwardEvictions = new IntArrayList();

  private final IntArrayList evicted = new IntArrayList();
  private long trailLimit;
  private int overlap;
  private long work;

  public Walkers(Instance instance, long seed, Budget budget) {
    this.instance = instance;
    this.budget = budget;
    this.random = new SplittableRandom(seed);
    budget.reserve(8L * instance.graph().vertexCount());
    this.forward = new Occupancy(instance.graph(), instance.start());
    this.backward = new Occupancy(instance.graph(), instance.target());
    restart();
  }

  @Override
  public @Nullable Outcome step() {
    for (int i = 0; i < TRIES_PER_STEP && !met(); i++) {
      tryStep(forward, backward);
      if (!met()) {
        tryStep(backward, forward);
      }
    }
    work += TRIES_PER_STEP * 12;
    if (met()) {
      return new Outcome.Yes(moves(), 0, EngineKind.WALKERS.label());
    }
    if (forwardEntries.size() + backwardEvictions.size() > trailLimit) {
      restart();
    }
    return null;
  }

  @Override
  public long work() {
    return work + forward.work() + backward.work();
  }

  private boolean met() {
    return overlap >= instance.tokens() - 1;
  }

  /** Starts afresh with a longer leash, while memory and the time to tidy a trail allow one. */
  private void restart() {
    long more = Math.max(trailLimit, FIRST_TRAIL);
    if (trailLimit == 0
        || (trailLimit < LONGEST_TRAIL && more * BYTES_PER_ENTRY <= budget.memoryLeft())) {
      budget.reserve(more * BYTES_PER_ENTRY);
      trailLimit += more;
    }
    int n = instance.graph().vertexCount();
    forward.become(Bits.of(n, instance.start()));
    backward.become(Bits.of(n, instance.target()));
    forwardEntries.clear();
    backwardEvictions.clear();
    overlap = instance.tokens() - instance.misplaced();
  }

  private void tryStep(Occupancy walker, Occupancy other) {
    int vertex = random.nextInt(instance.graph().vertexCount());
    if (!walker.admits(vertex, instance.tokens())) {
      return;
    }
    walker.findBlockers(vertex, evicted);
    work += 30;
    int overlapChange = other.contains(vertex) ? 1 : 0;
    for (int i = 0; i < evicted.size(); i++) {
      overlapChange -= other.contains(evicted.getInt(i)) ? 1 : 0;
    }
    int loss = evicted.size() - 1 - overlapChange;
    if (loss > 0 && (loss >= ACCEPTANCE.length || random.nextDouble() >= ACCEPTANCE[loss])) {
      return;
    }
    walker.enter(vertex, evicted);
    overlap += overlapChange;
    if (walker == forward) {
      forwardEntries.add(vertex);
    } else {
      backwardEvictions.addAll(evicted);
    }
  }

  private MoveList moves() {
    IntArrayList entries = new IntArrayList(forwardEntries);
    Bits.forEachMissing(backward.bits(), forward.bits(), entries::add);
    entries.addAll(IntArrayList.wrap(IntArrays.reverse(backwardEvictions.toIntArray())));
    return Walk.toMoves(instance, entries);
  }
}
