package org.tokenjump.testing;

import java.io.StringReader;
import java.time.Duration;
import org.tokenjump.check.certificate.BadCertificate;
import org.tokenjump.check.certificate.Certificate;
import org.tokenjump.check.certificate.Proven;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Certification;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.deciding.Certifier;
import org.tokenjump.solver.internal.options.Options;

/** Certificates as text, with vertices by their numbers. */
public final class Proofs {
  private Proofs() {}

  public static String textOf(Outcome outcome) {
    return new Certifier(Long::toString, Budget::unlimited).text(outcome);
  }

  /** Returns the certificate that a record would have, which is empty if it needs none. */
  public static Certification of(Conclusion conclusion) {
    return new Certifier(Long::toString, Budget::unlimited)
        .certify(conclusion, Options.DEFAULTS.with(Options.CERTIFY, true), Certifier::inMemory);
  }

  public static Proven check(Instance instance, String text) {
    return check(instance, Rule.JUMP, text);
  }

  public static Proven check(Instance instance, Rule rule, String text) {
    return new Certificate(
            new StringReader(text),
            rule,
            Budget.startingNow(Duration.ofSeconds(30), 1L << 28, () -> false))
        .check(
            instance,
            label ->
                label.matches("\\d{1,6}")
                        && Integer.parseInt(label) < instance.graph().vertexCount()
                    ? Integer.parseInt(label)
                    : -1);
  }

  public static boolean provesNo(Instance instance, String text) {
    return provesNo(instance, Rule.JUMP, text);
  }

  public static boolean provesNo(Instance instance, Rule rule, String text) {
    try {
      return check(instance, rule, text).verdict() == Verdict.NO;
    } catch (BadCertificate refused) {
      return false;
    }
  }

  public static boolean accepts(Instance instance, Rule rule, String text) {
    try {
      return check(instance, rule, text).unchecked().isEmpty();
    } catch (BadCertificate refused) {
      return false;
    }
  }
}
