package org.tokenjump.search;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.beam.WideningBeam;
import org.tokenjump.search.bfs.BidirectionalBfs;
import org.tokenjump.search.blocks.BlockEngine;
import org.tokenjump.search.blocks.BlockSearch;
import org.tokenjump.search.blocks.MergeOrder;
import org.tokenjump.search.cliques.CliqueSearch;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.search.engine.Scheduler;
import org.tokenjump.search.fences.FenceSearch;
import org.tokenjump.search.local.LocalSearch;
import org.tokenjump.search.local.TrailPair;
import org.tokenjump.search.sets.MaximalSetSearch;
import org.tokenjump.search.sets.Walkers;
import org.tokenjump.search.shorten.Peephole;

/** Runs one engine by name, or several interleaved, and tidies the sequence that comes out. */
public final class Portfolio implements Engine {

  private static final Set<EngineKind> IN_WINDOWS =
      Set.of(EngineKind.MAXIMAL, EngineKind.BEAM, EngineKind.CONTRACTION);

  /** An engine with its shares of the work and of the memory when all of them run. */
  private record EngineShare(EngineKind kind, double work, double memory, MergeOrder order) {
    EngineShare(EngineKind kind, double work, double memory) {
      this(kind, work, memory, MergeOrder.LEAST_GROWTH);
    }
  }

  private static final List<EngineShare> MEMBERS =
      List.of(
          new EngineShare(EngineKind.BFS, 1, 0.15),
          new EngineShare(EngineKind.LOCAL, 2, 0.15),
          new EngineShare(EngineKind.CLIQUES, 1, 0.05),
          new EngineShare(EngineKind.FENCES, 1, 0.1),
          new EngineShare(EngineKind.MAXIMAL, 2, 0.15),
          new EngineShare(EngineKind.WALKERS, 1, 0.03),
          new EngineShare(EngineKind.BEAM, 2, 0.07),
          new EngineShare(EngineKind.CONTRACTION, 3, 0.17),
          new EngineShare(EngineKind.CONTRACTION, 3, 0.13, MergeOrder.MOST_CLOSED),
          new EngineShare(EngineKind.WAYPOINTS, 2, 0.05));

  private final Instance instance;
  private final Set<EngineKind> engines;
  private final long seed;
  private final Budget budget;
  private final Scheduler scheduler;

  // What several engines share comes out of the memory of the first that needs it.
  private @Nullable TrailPair trails;
  private @Nullable BlockSearch blocks;

  /** The named engines divide all the memory between them. The two ends must differ. */
  public Portfolio(Instance instance, Set<EngineKind> engines, long seed, Budget budget) {
    this.instance = instance;
    this.engines = engines;
    this.seed = seed;
    this.budget = budget;
    this.scheduler = new Scheduler(budget);
    List<EngineShare> chosen =
        MEMBERS.stream().filter(member -> engines.contains(member.kind())).toList();
    double memory = chosen.stream().mapToDouble(EngineShare::memory).sum();
    for (EngineShare member : chosen) {
      scheduler.add(
          member.kind().label(),
          member.work(),
          member.memory() / memory,
          share -> create(member, share));
      scheduler.delayLast(setUpWork(member));
    }
  }

  @Override
  public @Nullable Outcome step() {
    Outcome found = scheduler.step();
    if (found == null) {
      return null;
    }
    Outcome outcome = found.withBoundAtLeast(lowerBound());
    if (outcome instanceof Outcome.Yes yes
        && !yes.optimal()
        && !yes.moves().longerThan(Peephole.LONGEST + 2L * instance.misplaced())) {
      return yes.withMoves(Peephole.of(instance.graph(), MoveList.copyOf(yes.moves()), budget));
    }
    return outcome;
  }

  @Override
  public long work() {
    return scheduler.work();
  }

  @Override
  public long lowerBound() {
    return Math.max(instance.misplaced(), scheduler.lowerBound());
  }

  private Engine localSearch(Budget share) {
    return localSearch(trails(share), seed, share);
  }

  /** Starts local search alone, on trails that the caller can look at afterwards. */
  public static Engine localSearch(TrailPair trails, long seed, Budget share) {
    return new LocalSearch(
        trails, seed, 1, window -> new Portfolio(window, IN_WINDOWS, seed, share.share(0.5)));
  }

  private Engine cliqueSearch(Budget share) {
    Set<EngineKind> others = EnumSet.copyOf(engines);
    others.remove(EngineKind.CLIQUES);
    return CliqueSearch.of(
        instance, (rest, own) -> new Portfolio(rest, others, seed, own), seed, share);
  }

  private Engine create(EngineShare member, Budget share) {
    return switch (member.kind()) {
      case BFS -> new BidirectionalBfs(instance, share);
      case LOCAL -> localSearch(share);
      case CLIQUES -> cliqueSearch(share);
      case FENCES -> new FenceSearch(trails(share), share.share(0.5));
      case MAXIMAL -> new MaximalSetSearch(instance, share);
      case WALKERS -> new Walkers(instance, seed, share);
      case BEAM -> new WideningBeam(instance, seed, share);
      case CONTRACTION -> BlockEngine.contraction(blocks(share), member.order(), share.share(0.75));
      case WAYPOINTS -> BlockEngine.waypoints(blocks(share), share.share(0.75));
    };
  }

  private long setUpWork(EngineShare member) {
    return switch (member.kind()) {
      case BFS -> BidirectionalBfs.setUpWork(instance.graph());
      case FENCES -> FenceSearch.setUpWork(instance.graph());
      case CLIQUES -> CliqueSearch.setUpWork(instance.graph());
      default -> 0;
    };
  }

  private TrailPair trails(Budget share) {
    if (trails == null) {
      trails = new TrailPair(instance, share.share(0.5));
    }
    return trails;
  }

  private BlockSearch blocks(Budget share) {
    if (blocks == null) {
      blocks = new BlockSearch(instance, share.share(0.25));
    }
    return blocks;
  }
}
