package org.tokenjump.search.phases;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tokenjump.model.Goal;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.VertexColumns;
import org.tokenjump.search.cliques.CliqueInstance;

/**
 * What the route of a token must keep to, where each token stays in a clique of its own.
 *
 * @param cliques under an open goal, a start may be {@link Moves#NOWHERE}, and a target that or
 *     {@link Goal#ANY}
 * @param places so many tokens may be parked at once
 * @param constraints makes those of one schedule
 */
public record RouteRules(
    CliqueInstance cliques,
    Goal goal,
    int places,
    Supplier<Bookings> constraints,
    VertexColumns columns) {
  int tokens() {
    return cliques.start().length;
  }

  /** Whether the plans are just the jumps within the cliques. */
  boolean isPlain() {
    return places == 0 && !goal.isOpen();
  }

  /** A token that is new or retired is off the graph without taking a parking place. */
  boolean parks(int token) {
    return cliques.start()[token] != Moves.NOWHERE && cliques.target()[token] != Moves.NOWHERE;
  }

  boolean mustMove(int token) {
    return cliques.target()[token] == Goal.ANY
        ? goal.mustLeave().get(token)
        : cliques.target()[token] != cliques.start()[token];
  }

  /**
   * Returns each token's option before and after each phase. Each of the given phases is one with
   * the phase before.
   */
  int[][] of(Schedule schedule, BitSet merged) {
    int[][] routes = new int[tokens()][schedule.phases() - merged.cardinality() + 1];
    IntStream.range(0, routes.length)
        .forEach(token -> Arrays.fill(routes[token], cliques.start()[token]));
    for (int phase = 0, after = 0, move = 0; phase < schedule.phases(); phase++) {
      after += merged.get(phase) ? 0 : 1;
      for (int end = move + schedule.sizes()[phase]; move < end; move++) {
        int[] route = routes[moverOf(schedule.moves(), move)];
        Arrays.fill(route, after, route.length, schedule.moves().to(move));
      }
    }
    return routes;
  }

  int moverOf(MoveList moves, int index) {
    return cliques.options().owner(Math.max(moves.from(index), moves.to(index)));
  }

  /** Returns about the memory of a timetable with so many phases. */
  long bytes(int phases) {
    return 8L * (phases + 4) * (cliques.options().count() + tokens());
  }
}
