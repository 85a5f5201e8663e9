package org.tokenjump.solver.internal;

import java.io.StringReader;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.tokenjump.check.certificate.BadCertificate;
import org.tokenjump.check.certificate.Certificate;
import org.tokenjump.check.certificate.Proven;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.deciding.Certifier;
import org.tokenjump.solver.internal.options.Constraints;
import org.tokenjump.solver.internal.options.Options;

/**
 * A problem with the caller's own objects for its positions. Bad input is an
 * IllegalArgumentException.
 */
public record NamedProblem<P>(Problem problem, IntFunction<P> position) {
  public Answer<P> solve(Options options, Budget budget) {
    Conclusion conclusion = new Pipeline(options).conclude(problem, budget);
    budget.restart();
    return Answer.of(
        conclusion,
        position,
        options,
        new Certifier(this::label, () -> budget),
        content -> {
          byLabel(LimitReached::new);
          return Certifier.inMemory(content);
        });
  }

  /** Returns what a certificate proves, or UNKNOWN if a limit is reached first. */
  public Verdict check(String certificate, Options options, Budget budget) {
    Rule rule = options.rule();
    Map<String, Integer> byLabel = byLabel(IllegalArgumentException::new);
    try {
      Proven proven =
          new Certificate(new StringReader(certificate), rule, budget)
              .check(
                  problem,
                  Constraints.forChecker(options, problem),
                  label -> byLabel.getOrDefault(label, -1));
      if (proven.verdict() == Verdict.NO
          && rule.parking() < Rule.TOTAL_PARKING
          && proven.parking() < rule.parking()) {
        throw new IllegalArgumentException(
            "the certificate is about "
                + proven.parking()
                + " parking places, and not "
                + rule.parking());
      }
      return proven.unchecked().isEmpty() ? proven.verdict() : Verdict.UNKNOWN;
    } catch (BadCertificate bad) {
      throw new IllegalArgumentException(
          "line " + bad.line() + " of the certificate: " + bad.getMessage(), bad);
    } catch (LimitReached limit) {
      return Verdict.UNKNOWN;
    }
  }

  private Map<String, Integer> byLabel(Function<String, RuntimeException> ambiguous) {
    Map<String, Integer> byLabel = new HashMap<>();
    for (int v = 0; v < problem.positions(); v++) {
      if (byLabel.put(label(v), v) != null || label(v).contains("\n")) {
        throw ambiguous.apply(
            "a certificate needs each vertex to have a toString() of its own, on one line");
      }
    }
    return byLabel;
  }

  private String label(int index) {
    return String.valueOf(position.apply(index));
  }
}
