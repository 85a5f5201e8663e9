package org.tokenjump.solver.internal.planning;

import java.util.List;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.rules.ParkingPlaces;
import org.tokenjump.search.phases.PhaseSearch;

/** The steps of planning that go one way for plain tokens and another for colours. */
sealed interface Methods permits TokenMethods, ColourMethods {
  /** Returns the instance as plain tokens on a graph of all positions. */
  Instance asTokens(Budget budget);

  /** Returns the stages that this kind of problem has before any search for a sequence. */
  default List<Stage> stagesBefore(Task task) {
    return List.of();
  }

  /**
   * Returns those that take moves out of the first sequence, before the engines seek a shortest
   * one.
   */
  default List<Stage> stagesBeforeShortening(Task task) {
    return List.of();
  }

  /** Returns those that follow the first sequence, and come before the search for fewer phases. */
  default List<Stage> stagesAfter(Task task) {
    return List.of();
  }

  /** Returns those that follow the search for fewer phases. */
  default List<Stage> stagesLast(Task task) {
    return List.of();
  }

  /** Whether the engines can be expected to fit into the memory. */
  default boolean canSearch(Budget budget) {
    return true;
  }

  /** Returns a bound on the phases that follows from the two ends and the constraints. */
  Bound fewestPhases(Task task);

  /** Returns a sequence that parks whatever is in the way. It takes near-linear time. */
  MoveList parkingOrder();

  /** Returns further such sequences, which take a search. */
  default List<MoveList> parkingOrdersAfterSearch(Budget budget) {
    return List.of();
  }

  /** Makes the waits of a sequence fewer and shorter. */
  MoveList withShortWaits(Moves moves);

  /** Returns the restatement with so many parking places that keeps the length of a sequence. */
  ParkingPlaces withPlaces(int places);

  /**
   * Decides the instance with at least one parking place. The bound of the outcome means nothing.
   */
  Outcome decideWithPlaces(int places, Budget budget);

  void searchPhases(PhaseSearch search, Task task, Board board);

  /** Returns sets of vertices that are obstacles of a NO, from the smallest. */
  List<int[]> obstacles(Budget budget);

  /** Says in words why the vertices of this instance, which is NO, are an obstacle. */
  String whyBlocked();

  /** Returns the vertices on which the ends still differ after a short search from both. */
  int[] differing(Budget budget);
}
