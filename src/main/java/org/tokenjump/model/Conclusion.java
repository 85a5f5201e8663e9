package org.tokenjump.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a whole instance, with what was asked for besides. Each part is null unless it was
 * asked for and applies.
 *
 * @param figures the costs beyond parking, phases and moves that were asked for
 * @param remark says why there is no plan, where that takes no search
 * @param bounds the stated bounds that take a proof, apart from that on parking
 * @param finished whether more time could not give a better answer
 */
public record Conclusion(
    Outcome outcome,
    @Nullable Phases phases,
    @Nullable Parking parking,
    Map<Cost, Figure> figures,
    @Nullable Explanation explanation,
    @Nullable Explanation remark,
    List<CostBound> bounds,
    boolean finished) {
  private static final int MOST_NAMED = 8;

  /**
   * How the moves of a YES fall into phases.
   *
   * @param sizes how many moves each phase has, in order
   * @param bound no plan has fewer phases
   */
  public record Phases(int[] sizes, int bound) {
    /**
     * Streams the moves, and runs the action at the beginning of each phase, also of an empty one.
     */
    public void forEach(Moves moves, Runnable beginPhase, Moves.Sink sink) {
      int[] phaseAndLeft = {0, 0};
      moves.forEach(
          (from, to) -> {
            while (phaseAndLeft[1] == 0) {
              phaseAndLeft[1] = sizes[phaseAndLeft[0]++];
              beginPhase.run();
            }
            phaseAndLeft[1]--;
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
  public record Explanation(int[] positions, String sentence) {
    /** Adds the names of the first vertices. */
    String inWords(IntFunction<Object> vertexAt) {
      return positions.length == 0
          ? sentence
          : sentence
              + Arrays.stream(positions)
                  .limit(MOST_NAMED)
                  .mapToObj(position -> Text.word(String.valueOf(vertexAt.apply(position))))
                  .collect(
                      Collectors.joining(
                          ", ", " (", positions.length > MOST_NAMED ? ", ...)" : ")"));
    }
  }

  /** A cost of the plan, and a proven bound on it. */
  public record Figure(long value, long bound) implements Serializable {}

  public static Conclusion of(Outcome outcome) {
    return new Conclusion(
        outcome,
        null,
        null,
        Map.of(),
        null,
        null,
        outcome.bound().isEvident()
            ? List.of()
            : List.of(new CostBound(Cost.MOVES, outcome.bound(), 0, 1)),
        outcome.verdict() != Verdict.UNKNOWN);
  }

  /** Returns the same with the most that wait at once, as a replay has counted them. */
  public Conclusion parkingAtMost(int most) {
    return parking == null
        ? this
        : new Conclusion(
            outcome,
            phases,
            new Parking(most, parking.bound(), parking.proof()),
            figures,
            explanation,
            remark,
            bounds,
            finished);
  }

  public Conclusion mapMoves(UnaryOperator<Moves> change) {
    return new Conclusion(
        outcome.mapMoves(change), phases, parking, figures, explanation, remark, bounds, finished);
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

  /** Returns the outcome's reason, followed by the explanation and the remark. */
  public String reason(long maxMoves, IntFunction<Object> vertexAt) {
    return Stream.concat(
            Stream.of(outcome.reason(maxMoves)),
            Stream.of(explanation, remark)
                .filter(Objects::nonNull)
                .map(said -> said.inWords(vertexAt)))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("; "));
  }

  /**
   * Returns the outcome that a certificate is to prove, before its bounds. A bound on parking is a
   * NO with one place fewer.
   */
  public Outcome toCertify() {
    if (parking != null && parking.bound() > 0 && outcome.verdict() != Verdict.NO) {
      return new Outcome.No("", parking.proof());
    }
    return parking != null && parking.most() > 0
        ? outcome.detached("a sequence with parking has none")
        : outcome;
  }
}
