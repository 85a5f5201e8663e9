package org.tokenjump.solver.internal.deciding;

import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tokenjump.check.certificate.Certificate;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Certification;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.CostBound;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Rule;
import org.tokenjump.solver.internal.options.Options;

/**
 * Makes certificates: for a NO, for a YES whose moves are too many to write, and for the bounds of
 * a record.
 *
 * @param label gives the user's name for a position
 */
public record Certifier(IntFunction<String> label, Supplier<Budget> budget) {
  /** The bounds leave room for their first line and their last. */
  private static final int FRAME = 64;

  /** Writes a certificate somewhere, and returns what is to stand for it in the record. */
  public interface Store {
    String keep(Consumer<Writer> content);
  }

  /** The store whose result is the text itself. */
  public static String inMemory(Consumer<Writer> content) {
    StringWriter text = new StringWriter();
    content.accept(text);
    return text.toString();
  }

  /**
   * Makes the certificate if the options ask for it. If that reaches a limit, the record stands
   * without it, or without the bounds that did not fit, and says so.
   */
  public Certification certify(Conclusion conclusion, Options options, Store store) {
    Outcome outcome = conclusion.toCertify();
    boolean hasVerdict =
        !(outcome instanceof Outcome.Unknown)
            && outcome.movesUpTo(options.get(Options.MAX_MOVES)).isEmpty();
    if (!options.get(Options.CERTIFY) || (!hasVerdict && conclusion.bounds().isEmpty())) {
      return Certification.NOT_ASKED;
    }
    List<String> lacking = new ArrayList<>();
    try {
      String stored =
          store.keep(
              text -> write(hasVerdict ? outcome : null, conclusion.bounds(), text, lacking));
      return new Certification(stored, String.join("; ", lacking));
    } catch (LimitReached limit) {
      return new Certification("", limit.reason());
    }
  }

  /**
   * Returns the certificate of a verdict alone. Throws {@link LimitReached} with the reason if it
   * cannot be made.
   */
  public String text(Outcome outcome) {
    return inMemory(text -> write(outcome, List.of(), text, new ArrayList<>()));
  }

  private void write(
      @Nullable Outcome outcome, List<CostBound> bounds, Writer text, List<String> lacking) {
    CertificateText out = new CertificateText(label, text);
    Budget limits = budget.get();
    if (outcome != null) {
      out.begin(outcome.verdict().name());
      if (outcome instanceof Outcome.No no) {
        no.proof().write(out, limits);
      } else {
        ((Outcome.Yes) outcome).moves().writePieces(out, 0);
      }
      out.end();
    }
    StringBuilder proofs = new StringBuilder();
    for (CostBound bound : bounds) {
      try {
        proofs.append(
            out.draft(
                bound.bound().proof().after(headingOf(bound)), FRAME + proofs.length(), limits));
      } catch (LimitReached limit) {
        lacking.add("the bound on " + bound.cost().word() + " has none: " + limit.reason());
      }
    }
    if (!proofs.isEmpty()) {
      out.begin(Certificate.BOUNDS);
      out.put(proofs.toString());
      out.end();
    } else if (outcome == null) {
      throw new LimitReached(String.join("; ", lacking));
    }
  }

  private static Proof headingOf(CostBound bound) {
    IntFunction<String> word =
        most -> most >= Rule.TOTAL_PARKING ? Certificate.ANY : Integer.toString(most);
    return Proof.line(
        String.join(
            " ",
            "bound",
            bound.cost().word(),
            bound.bound().value().toString(),
            word.apply(bound.places()),
            word.apply(bound.together())));
  }
}
