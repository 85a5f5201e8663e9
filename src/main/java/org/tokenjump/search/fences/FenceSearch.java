package org.tokenjump.search.fences;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.search.independence.Effort;
import org.tokenjump.search.independence.LargestSets;
import org.tokenjump.search.independence.QuotaSets;
import org.tokenjump.search.local.Trail;
import org.tokenjump.search.local.TrailPair;

/**
 * Proves NO by fences, and finds a YES where a breach of one shows the way to more slack. Several
 * provers take turns, and all begin again when either end has won slack. Each asks for largest
 * independent sets, which takes exponential time at worst. The method is our own, and
 * docs/regions.md has its proof.
 */
public final class FenceSearch implements Engine {
  /** What one question may cost at first. It doubles whenever that is too little. */
  private static final long FIRST_ALLOWANCE = 200_000;

  private static final class Attempt {
    final FenceProver prover;
    final double weight;
    long allowance;
    long work;

    Attempt(FenceProver prover, double weight, long allowance) {
      this.prover = prover;
      this.weight = weight;
      this.allowance = allowance;
    }
  }

  private final TrailPair trails;
  private final Effort effort;
  private final QuotaSets sets;
  private final long size;
  private final List<Attempt> attempts = new ArrayList<>();
  private int slackAtStart = -1;
  private long progressAtStart = -1;
  private long work;

  public FenceSearch(TrailPair trails, Budget budget) {
    this.trails = trails;
    this.size = trails.graph().vertexCount() + trails.graph().edgeCount();
    budget.reserve(48 * size);
    this.effort = new Effort(budget);
    this.sets = new QuotaSets(new LargestSets(effort));
  }

  /** Each question is about the whole graph. */
  public static long setUpWork(Graph graph) {
    return 20 * (graph.vertexCount() + graph.edgeCount());
  }

  @Override
  public @Nullable Outcome step() {
    long before = trails.work();
    try {
      return attempts.isEmpty() || slack() != slackAtStart ? begin() : advance();
    } finally {
      work += trails.work() - before + 100;
    }
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public double priority() {
    return trails.priority();
  }

  private @Nullable Outcome begin() {
    if (attempts.isEmpty() && trails.progress() == progressAtStart) {
      return new Outcome.Unknown("no fence separates the two ends", 0);
    }
    List<TrailPair.Region> regions = trails.sweep();
    if (regions.isEmpty()) {
      return new Outcome.Yes(trails.moves(), 0, EngineKind.FENCES.label());
    }
    slackAtStart = slack();
    progressAtStart = trails.progress();
    Trail tighter =
        trails.forward().slack() <= trails.backward().slack()
            ? trails.forward()
            : trails.backward();
    attempts.clear();
    add(tighter, regions, FenceProver.Start.REGIONS, 3);
    add(tighter, regions, FenceProver.Start.EVERYWHERE, 3);
    add(trails.opposite(tighter), regions, FenceProver.Start.REGIONS, 1);
    add(trails.opposite(tighter), regions, FenceProver.Start.EVERYWHERE, 1);
    work += 4 * size;
    return null;
  }

  private void add(
      Trail trail, List<TrailPair.Region> regions, FenceProver.Start start, double weight) {
    attempts.add(
        new Attempt(
            new FenceProver(trails, trail, regions, start, sets),
            weight,
            FIRST_ALLOWANCE + 50 * size));
  }

  private @Nullable Outcome advance() {
    Attempt attempt =
        Collections.min(
            attempts,
            Comparator.comparingDouble(each -> (each.work + each.allowance) / each.weight));
    long before = effort.work() + attempt.prover.work();
    effort.allow(attempt.allowance);
    FenceProver.FenceState status = FenceProver.FenceState.OPEN;
    try {
      status = attempt.prover.step();
    } catch (Effort.Spent spent) {
      attempt.allowance = Math.min(1L << 60, 2 * attempt.allowance);
    }
    long spent = effort.work() + attempt.prover.work() - before;
    attempt.work += spent;
    work += spent;
    if (status == FenceProver.FenceState.FAILED) {
      attempts.remove(attempt);
      // A pause, in which local search may bring the ends to better regions.
      work += attempts.isEmpty() ? work : 0;
    }
    return status == FenceProver.FenceState.SEPARATES
        ? new Outcome.No(EngineKind.FENCES.label(), attempt.prover.proof())
        : null;
  }

  private int slack() {
    return trails.forward().slack() + trails.backward().slack();
  }
}
