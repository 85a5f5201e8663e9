package org.tokenjump.search.phases;

import java.util.List;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Proof;

/**
 * A limit on the phases in which moves may stand. {@link Grouping} makes every schedule, and asks
 * each constraint about each move, so no search can overlook one. An object serves one schedule.
 * Phases count from 1, and under recolouring a token has the number of its vertex.
 */
public interface Constraint {
  default int firstPhase(int token) {
    return 1;
  }

  default int lastPhase(int token) {
    return Integer.MAX_VALUE;
  }

  /** Returns the first phase, from the given one on, that has room for a move of this token. */
  default int earliest(int token, int notBefore) {
    return notBefore;
  }

  /** Notes that a move is made in a phase, or with a count of -1 that it no longer is. */
  default void book(int token, int phase, int count) {}

  /**
   * Returns the sets of these tokens that share room, each with how many of its moves fit into a
   * phase.
   */
  default List<Crowd> crowdsAmong(int[] tokens) {
    return List.of();
  }

  /**
   * Some tokens that compete for room.
   *
   * @param option names the limit, as the user gave it
   */
  record Crowd(int[] tokens, int perPhase, String option) {
    /** Returns a bound on the phases from one on the moves. The crowd must have all tokens. */
    public Bound phasesFor(Bound moves) {
      return new Bound(
          (moves.capped() + perPhase - 1) / perPhase, moves.proof().after(Proof.line("crowded")));
    }
  }
}
