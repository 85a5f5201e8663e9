package org.tokenjump.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Move;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Rule;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Engines;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.Shrinker;

class OccupancyIntervalsTest {
  /** A legal walk of random moves, then damaged in one of the ways that a sequence can be wrong. */
  static List<int[]> damagedWalk(Instance instance, List<int[]> legal, SplittableRandom random) {
    List<int[]> moves = new ArrayList<>(legal.stream().map(int[]::clone).toList());
    int n = instance.graph().vertexCount();
    int at = random.nextInt(moves.size());
    switch (random.nextInt(7)) {
      case 0 -> moves.remove(at);
      case 1 -> Collections.swap(moves, at, random.nextInt(moves.size()));
      case 2 -> moves.get(at)[0] = random.nextInt(n);
      case 3 -> moves.get(at)[1] = random.nextInt(n);
      case 4 -> moves.get(at)[1] = n + 5;
      case 5 -> moves.add(at, new int[] {moves.get(at)[0], moves.get(at)[0]});
      default -> {}
    }
    return moves;
  }

  @Property(tries = 3000, seed = "1")
  void staysFindTheFaultThatAPlainReplayMeetsFirst(@ForAll long seed) {
    Instance instance = Shrinker.drawn(Cases.tight(seed));
    if (!(Engines.search(instance, Set.of(EngineKind.BFS), 1, Budget.unlimited())
        instanceof Outcome.Yes yes)) {
      return;
    }
    List<int[]> legal = new ArrayList<>();
    // There, back and there again, so that vertices have several stays.
    yes.moves().forEach((from, to) -> legal.add(new int[] {from, to}));
    List<int[]> there = List.copyOf(legal);
    IntStream.range(0, there.size())
        .mapToObj(i -> there.get(there.size() - 1 - i))
        .forEach(move -> legal.add(new int[] {move[1], move[0]}));
    legal.addAll(there);
    List<int[]> moves = damagedWalk(instance, legal, new SplittableRandom(seed));
    int n = instance.graph().vertexCount();
    Replay replay = new Replay(instance, Rule.JUMP, Integer::toString);
    Throwable plain =
        catchThrowable(
            () -> {
              moves.forEach(
                  move ->
                      replay.move(
                          new Move(move[0], move[1]),
                          label -> Integer.parseInt(label) < n ? Integer.parseInt(label) : -1));
              replay.finish();
            });
    OccupancyIntervals intervals = new OccupancyIntervals();
    Arrays.stream(instance.start())
        .forEach(v -> intervals.add(v, OccupancyIntervals.event(0, false)));
    Arrays.stream(instance.target()).forEach(intervals::addTarget);
    for (int i = 0; i < moves.size(); i++) {
      intervals.add(moves.get(i)[0], OccupancyIntervals.event(i + 1, true));
      intervals.add(moves.get(i)[1], OccupancyIntervals.event(i + 1, false));
    }
    intervals.settle();
    OccupancyIntervals.StaySink hear =
        (neighbour, vertex, from, until) ->
            intervals.hear(new long[] {neighbour, vertex, from, until});
    IntStream.range(0, n).forEach(v -> intervals.visit(new long[] {v, v}, hear));
    intervals.forEachUnvisited(vertex -> hear.stay(vertex, vertex, 0, 0));
    instance.graph().forEachEdge((u, v) -> intervals.visit(new long[] {u, v, v, u}, hear));
    OccupancyIntervals.Fault fault = intervals.fault();
    assertThat(fault.equals(OccupancyIntervals.Fault.NONE)).isEqualTo(plain == null);
    if (plain != null) {
      assertThat(plain.getMessage())
          .endsWith(fault.cause())
          .startsWith(fault.atTheEnd() ? "the sequence ends" : "move " + fault.move() + " ");
    }
    Oracle.cover(
        fault.cause().replaceAll(" ?\\d+", ""),
        "",
        "there is no token on",
        "there is a token on already",
        "there is no vertex",
        "it lands beside the token on",
        "no token on target vertex");
  }
}
