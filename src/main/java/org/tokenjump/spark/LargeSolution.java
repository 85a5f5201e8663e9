package org.tokenjump.spark;

import java.math.BigInteger;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.tokenjump.model.Outcome;
import org.tokenjump.solver.Solution;
import org.tokenjump.solver.SolverOptions;

/** The answer to an instance whose tokens are distributed. Its moves stay on the cluster. */
public final class LargeSolution {
  private final Outcome outcome;
  private final String reason;
  private final JavaRDD<Solution.Move<Long>> moves;

  LargeSolution(Outcome outcome, long maxMoves, JavaRDD<Solution.Move<Long>> moves) {
    this.outcome = outcome;
    this.reason = outcome.reason(maxMoves);
    this.moves = moves;
  }

  /** Returns the verdict, which is never ERROR. */
  public Solution.Verdict verdict() {
    return Solution.Verdict.valueOf(outcome.verdict().name());
  }

  /**
   * Returns the moves of a YES in their order, which were replayed on the graph; otherwise no
   * moves.
   *
   * @throws IllegalStateException if the sequence is longer than {@link SolverOptions#maxMoves()}
   */
  public JavaRDD<Solution.Move<Long>> moves() {
    if (verdict() == Solution.Verdict.YES && !reason.isEmpty()) {
      throw new IllegalStateException(reason);
    }
    return moves;
  }

  /** Returns the number of moves of a YES, even if they are too many to list. */
  public Optional<BigInteger> length() {
    return outcome instanceof Outcome.Yes yes
        ? Optional.of(yes.moves().length())
        : Optional.empty();
  }

  /** Returns a proven lower bound on the length of every sequence. */
  public long lowerBound() {
    return outcome.cappedBound();
  }

  /** Returns whether the sequence is proven to be a shortest one. */
  public boolean optimal() {
    return outcome instanceof Outcome.Yes yes && yes.optimal();
  }

  /** Returns the cause of an UNKNOWN, or of a YES without its moves. */
  public Optional<String> reason() {
    return Optional.of(reason).filter(text -> !text.isEmpty());
  }

  @Override
  public String toString() {
    return verdict()
        + length().map(count -> " in " + count + " moves").orElse("")
        + reason().map(": "::concat).orElse("");
  }
}
