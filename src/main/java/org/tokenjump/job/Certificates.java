package org.tokenjump.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.tokenjump.check.certificate.BadCertificate;
import org.tokenjump.check.certificate.Certificate;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.FileName;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.text.Decoding;
import org.tokenjump.model.Budget;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Rule;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.solver.internal.Certifier;
import org.tokenjump.storage.Outbox;
import org.tokenjump.storage.Storage;

/** Certificates as files. */
public final class Certificates {
  /** A way to check one, once it is open. */
  public interface Checking extends Function<Certificate, Certificate.Proven> {}

  private Certificates() {}

  /**
   * The decision with the certificate that its outcome calls for, or with why there is none. The
   * verdict stands either way.
   */
  public static Decision store(
      Decision decision,
      String id,
      Outcome outcome,
      LongFunction<String> label,
      SolverOptions options,
      Supplier<Budget> budget,
      Outbox outbox) {
    if (!Certifier.applies(outcome, options)) {
      return decision;
    }
    // Two attempts may find different sequences. A digest of the length in the name keeps each
    // record true.
    String name =
        "certificates/"
            + FileName.forId(id)
            + (outcome instanceof Outcome.Yes yes
                ? "." + UUID.nameUUIDFromBytes(yes.moves().length().toByteArray())
                : "")
            + ".cert";
    try {
      return decision.certified(
          outbox.publishIfAbsent(
              name, Storage.text(text -> Certifier.write(outcome, label, budget.get(), text))),
          "");
    } catch (LimitReached limit) {
      return decision.certified("", limit.reason());
    }
  }

  /**
   * Throws {@link BadInput} for one that is refused, and {@link LimitReached} if that cannot be
   * told.
   */
  public static Certificate.Proven check(
      ByteSource file, Rule rule, Budget budget, Checking check) {
    try (Reader text = new InputStreamReader(Decoding.text(file).stream(), UTF_8)) {
      return check.apply(new Certificate(text, rule, budget));
    } catch (BadCertificate bad) {
      throw new BadInput(
          file.name(), bad.line(), "the certificate is refused: " + bad.getMessage());
    } catch (IOException failure) {
      throw BadInput.unreadable(file.name(), 1, failure);
    }
  }

  public static Certificate.Proven check(
      ByteSource file, NamedInstance named, Rule rule, Budget budget) {
    return check(
        file,
        rule,
        budget,
        certificate -> certificate.check(named.instance(), named.ids()::indexOf));
  }
}
