package org.tokenjump.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.function.Function;
import org.tokenjump.check.certificate.BadCertificate;
import org.tokenjump.check.certificate.Certificate;
import org.tokenjump.check.certificate.Proven;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.text.Decoding;
import org.tokenjump.model.Budget;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Rule;
import org.tokenjump.solver.internal.options.Constraints;
import org.tokenjump.solver.internal.options.Options;

/** Checks certificates that are files. */
public final class Certificates {

  private Certificates() {}

  /**
   * Throws {@link BadInput} for one that is refused, and {@link LimitReached} if that cannot be
   * told.
   */
  public static Proven check(
      ByteSource file, Rule rule, Budget budget, Function<Certificate, Proven> check) {
    try (Reader text = new InputStreamReader(Decoding.text(file).stream(), UTF_8)) {
      return check.apply(new Certificate(text, rule, budget));
    } catch (BadCertificate bad) {
      throw new BadInput(
          file.name(), bad.line(), "the certificate is refused: " + bad.getMessage());
    } catch (IOException failure) {
      throw BadInput.unreadable(file.name(), 1, failure);
    }
  }

  public static Proven check(ByteSource file, NamedInstance named, Options options, Budget budget) {
    return check(
        file,
        options.rule(),
        budget,
        certificate ->
            certificate.check(
                named.instance(),
                Constraints.forChecker(options, named.instance()),
                named.ids()::indexOf));
  }
}
