package org.tokenjump.spark.tokens;

import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.records.Decision;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.SolverOptions;

/** A verdict without its moves, and those if there are any to write. They are not yet replayed. */
public record Found(Decision decision, Optional<DistributedMoves> moves) {
  static Found no(String decidedBy, @Nullable Long vertices) {
    return new Found(
        new Decision(Verdict.NO, "", null, null, null, null, null, decidedBy, vertices),
        Optional.empty());
  }

  static Found unknown(String reason, BigInteger lowerBound) {
    return new Found(
        new Decision(Verdict.UNKNOWN, reason, null, null, null, lowerBound, null, "", null),
        Optional.empty());
  }

  Found certified(String file, String whyNot) {
    return new Found(decision.certified(file, whyNot), moves);
  }

  /** With why it has no certificate, if it should have one. */
  Found explained(SolverOptions options) {
    boolean lacking =
        options.certify()
            && decision.decided()
            && moves.isEmpty()
            && decision.certificateFile().isEmpty()
            && decision.noCertificate().isEmpty();
    return lacking
        ? certified("", "many tokens get a certificate only where one task finds the whole answer")
        : this;
  }
}
