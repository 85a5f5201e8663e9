package org.tokenjump.search;

import java.util.List;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.bfs.BidirectionalBfs;
import org.tokenjump.search.cliques.CliqueEngine;
import org.tokenjump.search.cliques.MergeOrder;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.Scheduler;
import org.tokenjump.search.sets.MaximalSetSearch;
import org.tokenjump.search.sets.Walkers;
import org.tokenjump.search.shorten.Tidy;
import org.tokenjump.search.shorten.WideningBeam;

/** Runs one engine by name, or all of them interleaved, and tidies the sequence that comes out. */
public final class Portfolio {
  public static final String AUTO = "auto";
  public static final Outcome NOTHING_TO_MOVE = new Outcome.Yes(MoveList.EMPTY, 0, "trivial");

  /** Longer sequences come from contraction, are nearly shortest, and are only ever streamed. */
  private static final int LONGEST_TIDIED = 200_000;

  private interface Factory {
    Engine create(Instance instance, long seed, Budget budget);
  }

  /** An engine with its shares of the work and of the memory when all of them run. */
  private record Member(String name, double work, double memory, Factory factory) {}

  private static final List<Member> MEMBERS =
      List.of(
          new Member(
              BidirectionalBfs.NAME,
              1,
              0.25,
              (instance, seed, budget) -> new BidirectionalBfs(instance, budget)),
          new Member(
              MaximalSetSearch.NAME,
              2,
              0.2,
              (instance, seed, budget) -> new MaximalSetSearch(instance, budget)),
          new Member(Walkers.NAME, 1, 0.05, Walkers::new),
          new Member(WideningBeam.NAME, 2, 0.1, WideningBeam::new),
          new Member(
              CliqueEngine.CONTRACTION,
              3,
              0.2,
              (instance, seed, budget) ->
                  CliqueEngine.contraction(instance, MergeOrder.LEAST_GROWTH, budget)),
          new Member(
              CliqueEngine.CONTRACTION,
              3,
              0.15,
              (instance, seed, budget) ->
                  CliqueEngine.contraction(instance, MergeOrder.MOST_CLOSED, budget)),
          new Member(
              CliqueEngine.WAYPOINTS,
              2,
              0.05,
              (instance, seed, budget) -> CliqueEngine.waypoints(instance, budget)));

  private Portfolio() {}

  public static List<String> engineNames() {
    return MEMBERS.stream().map(Member::name).distinct().toList();
  }

  /** Searches with the named engines, which divide all the memory between them. */
  public static Outcome search(Instance instance, List<String> engines, long seed, Budget budget) {
    int misplaced = instance.misplaced();
    if (misplaced == 0) {
      return NOTHING_TO_MOVE;
    }
    Scheduler scheduler = new Scheduler(budget);
    List<Member> chosen =
        MEMBERS.stream().filter(member -> engines.contains(member.name())).toList();
    double memory = chosen.stream().mapToDouble(Member::memory).sum();
    for (Member member : chosen) {
      scheduler.add(
          member.work(),
          () -> member.factory().create(instance, seed, budget.share(member.memory() / memory)));
    }
    Outcome outcome;
    do {
      outcome = scheduler.turn();
    } while (outcome == null);
    outcome =
        outcome.mapBound(bound -> Math.max(Math.max(bound, misplaced), scheduler.lowerBound()));
    if (outcome instanceof Outcome.Yes yes
        && !yes.optimal()
        && !yes.moves().longerThan(LONGEST_TIDIED)) {
      return yes.withMoves(Tidy.of(instance.graph(), MoveList.copyOf(yes.moves()), budget));
    }
    return outcome;
  }
}
