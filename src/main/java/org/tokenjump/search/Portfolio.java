package org.tokenjump.search;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Seeds;
import org.tokenjump.search.beam.WideningBeam;
import org.tokenjump.search.bfs.BidirectionalBfs;
import org.tokenjump.search.blocks.BlockEngine;
import org.tokenjump.search.blocks.BlockSearch;
import org.tokenjump.search.blocks.MergeOrder;
import org.tokenjump.search.cliques.CliqueSearch;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.search.engine.Scheduler;
import org.tokenjump.search.engine.Shared;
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

  /** Where there are more threads than engines, these run again, with other seeds. */
  private static final List<EngineShare> REPEATABLE =
      List.of(
          new EngineShare(EngineKind.LOCAL, 2, 0.1),
          new EngineShare(EngineKind.WALKERS, 1, 0.01),
          new EngineShare(EngineKind.BEAM, 2, 0.04));

  private static final int THREADS_PER_REPEAT = 8;

  private final Instance instance;
  private final Set<EngineKind> engines;
  private final long seed;
  private final Budget budget;
  private final Scheduler scheduler;

  private final Shared<TrailPair> trails;
  private final Shared<BlockSearch> blocks;

  /** The named engines divide all the memory between them. The two ends must differ. */
  public Portfolio(Instance instance, Set<EngineKind> engines, long seed, Budget budget) {
    this.instance = instance;
    this.engines = engines;
    this.seed = seed;
    this.budget = budget;
    this.scheduler = new Scheduler(budget);
    this.trails = new Shared<>(share -> new TrailPair(instance, share.share(0.5)), pair -> false);
    this.blocks = BlockSearch.shared(instance, 0.25);
    int threads = budget.workers().threads();
    int repeats =
        engines.size() == 1 ? threads - 1 : (threads + THREADS_PER_REPEAT / 2) / THREADS_PER_REPEAT;
    List<EngineShare> chosen = among(MEMBERS);
    List<EngineShare> repeated = repeats == 0 ? List.of() : among(REPEATABLE);
    double memory = memoryOf(chosen) + memoryOf(repeated);
    chosen.forEach(member -> add(member, member.memory() / memory));
    for (EngineShare member : repeated) {
      for (int repeat = 1; repeat <= repeats; repeat++) {
        addRepeat(member, member.memory() / memory / repeats, Seeds.ofOtherThread(seed, repeat));
      }
    }
  }

  /**
   * Beside the search over maximal sets, BFS neither decides nor speeds up anything that is
   * measured.
   */
  private List<EngineShare> among(List<EngineShare> members) {
    return members.stream()
        .filter(member -> engines.contains(member.kind()))
        .filter(member -> member.kind() != EngineKind.BFS || !engines.contains(EngineKind.MAXIMAL))
        .toList();
  }

  private static double memoryOf(List<EngineShare> members) {
    return members.stream().mapToDouble(EngineShare::memory).sum();
  }

  private void add(EngineShare member, double memory) {
    scheduler.add(
        member.kind().label(), member.work(), memory, share -> create(member, seed, share));
    scheduler.delayLast(setUpWork(member));
    switch (member.kind()) {
      case LOCAL, FENCES -> scheduler.letLastUse(trails);
      case CONTRACTION, WAYPOINTS -> scheduler.letLastUse(blocks);
      default -> {}
    }
  }

  /** A repeat of local search has trails of its own, so that it can run beside the first. */
  private void addRepeat(EngineShare member, double memory, long ownSeed) {
    scheduler.add(
        member.kind().label(),
        member.work(),
        memory,
        share ->
            member.kind() == EngineKind.LOCAL
                ? localSearch(new TrailPair(instance, share.share(0.5)), ownSeed, share)
                : create(member, ownSeed, share));
    scheduler.reserveLastForHelp();
  }

  @Override
  public @Nullable Outcome step() {
    Outcome found = scheduler.step();
    if (found == null) {
      return null;
    }
    Outcome outcome = found.withBoundAtLeast(bound());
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
  public Bound bound() {
    return Bound.evident(instance.misplaced()).max(scheduler.bound());
  }

  /** Starts local search alone, on trails that the caller can look at afterwards. */
  public static Engine localSearch(TrailPair trails, long seed, Budget share) {
    Supplier<Budget> ofWindow = share.onOneThread().sharesInTurn(0.5);
    return new LocalSearch(
        trails, seed, 1, window -> new Portfolio(window, IN_WINDOWS, seed, ofWindow.get()));
  }

  private Engine cliqueSearch(Budget share) {
    Set<EngineKind> others = EnumSet.copyOf(engines);
    others.remove(EngineKind.CLIQUES);
    return CliqueSearch.of(
        instance, (rest, own) -> new Portfolio(rest, others, seed, own), seed, share);
  }

  private Engine create(EngineShare member, long ownSeed, Budget share) {
    return switch (member.kind()) {
      case BFS -> new BidirectionalBfs(instance, engines.size() == 1, share);
      case LOCAL -> localSearch(trails.get(share), ownSeed, share);
      case CLIQUES -> cliqueSearch(share);
      case FENCES -> new FenceSearch(trails.get(share), share.share(0.5));
      case MAXIMAL -> new MaximalSetSearch(instance, share);
      case WALKERS -> new Walkers(instance, ownSeed, share);
      case BEAM -> new WideningBeam(instance, ownSeed, share);
      case CONTRACTION ->
          BlockEngine.contraction(blocks.get(share), member.order(), share.share(0.75));
      case WAYPOINTS -> BlockEngine.waypoints(blocks.get(share), share.share(0.75));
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
}
