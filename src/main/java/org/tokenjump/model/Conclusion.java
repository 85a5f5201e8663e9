package org.tokenjump.model;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a whole instance, with what was asked for besides. Each part is null unless it was
 * asked for and applies.
 *
 * @param finished whether more time could not give a better answer
 */
public record Conclusion(
    Outcome outcome,
    @Nullable Phases phases,
    @Nullable Parking parking,
    @Nullable Explanation explanation,
    boolean finished) {
  private static final int MOST_NAMED = 8;

  /**
   * How the moves of a YES fall into phases.
   *
   * @param sizes how many moves each phase has, in order
   * @param bound no plan has fewer phases
   */
  public record Phases(int[] sizes, int bound) {
    /** Streams the moves, and runs the action before the first move of each phase. */
    public void forEach(Moves moves, Runnable beginPhase, Moves.Sink sink) {
      int[] phaseAndLeft = {0, 0};
      moves.forEach(
          (from, to) -> {
            if (phaseAndLeft[1]-- == 0) {
              phaseAndLeft[1] = sizes[phaseAndLeft[0]++] - 1;
              beginPhase.run();
            }
            sink.move(from, to);
          });
    }
  }

  /**
   * How many tokens wait off the graph at once.
   *
   * @param most in the sequence of a YES
   * @param bound every sequence parks at least so many
   * @param proof that one place fewer than the bound is too little
   */
  public record Parking(int most, int bound, Proof proof) {}

  /**
   * The obstacle of a NO, or the vertices on which the ends of an UNKNOWN still differ.
   *
   * @param positions one for each vertex; none if no obstacle was confirmed
   * @param sentence says it in plain words, without names
   */
  public record Explanation(int[] positions, String sentence) {}

  public static Conclusion of(Outcome outcome) {
    return new Conclusion(outcome, null, null, null, outcome.verdict() != Verdict.UNKNOWN);
  }

  /** Returns the same with the most that wait at once, as a replay has counted them. */
  public Conclusion parkingAtMost(int most) {
    return parking == null
        ? this
        : new Conclusion(
            outcome,
            phases,
            new Parking(most, parking.bound(), parking.proof()),
            explanation,
            finished);
  }

  public Conclusion mapMoves(UnaryOperator<Moves> change) {
    return new Conclusion(outcome.mapMoves(change), phases, parking, explanation, finished);
  }

  /** Returns the moves of a YES. */
  public Moves moves() {
    return ((Outcome.Yes) outcome).moves();
  }

  /** Streams the moves of a YES. The action runs before each phase, if there are phases. */
  public void forEachMove(Runnable beginPhase, Moves.Sink sink) {
    Moves moves = moves();
    if (phases == null) {
      moves.forEach(sink);
    } else {
      phases.forEach(moves, beginPhase, sink);
    }
  }

  /**
   * Returns the outcome's reason, followed by the explanation with the names of its first vertices.
   */
  public String reason(long maxMoves, IntFunction<Object> vertexAt) {
    String own = outcome.reason(maxMoves);
    if (explanation == null) {
      return own;
    }
    int[] positions = explanation.positions();
    String names =
        Arrays.stream(positions)
            .limit(MOST_NAMED)
            .mapToObj(position -> Text.word(String.valueOf(vertexAt.apply(position))))
            .collect(
                Collectors.joining(", ", " (", positions.length > MOST_NAMED ? ", ...)" : ")"));
    return (own.isEmpty() ? "" : own + "; ")
        + explanation.sentence()
        + (positions.length == 0 ? "" : names);
  }

  /**
   * Returns the outcome that a certificate is to prove. A bound on parking is a NO with one place
   * fewer.
   */
  public Outcome toCertify() {
    if (parking != null && parking.bound() > 0) {
      return new Outcome.No("", parking.proof());
    }
    return parking != null && parking.most() > 0
        ? outcome.detached("a sequence with parking has none")
        : outcome;
  }
}
