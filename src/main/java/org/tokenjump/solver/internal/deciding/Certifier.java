package org.tokenjump.solver.internal.deciding;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.tokenjump.check.certificate.Certificate;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Certification;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Text;
import org.tokenjump.solver.internal.options.Options;

/** Writes the certificate of an outcome as text, in the user's names. */
public final class Certifier implements Proof.Out {
  private final IntFunction<String> label;
  private final Writer text;
  private long characters;

  private Certifier(IntFunction<String> label, Writer text) {
    this.label = label;
    this.text = text;
  }

  /**
   * Makes the certificate if the options ask for it: for a NO, and for a YES whose moves are too
   * many to write. The function stores it. If that reaches a limit, the verdict stands without one.
   */
  public static Certification certify(Outcome outcome, Options options, Supplier<String> store) {
    if (!options.get(Options.CERTIFY)
        || outcome instanceof Outcome.Unknown
        || outcome.movesUpTo(options.get(Options.MAX_MOVES)).isPresent()) {
      return Certification.NOT_ASKED;
    }
    try {
      return new Certification(store.get(), "");
    } catch (LimitReached limit) {
      return new Certification("", limit.reason());
    }
  }

  public static String text(Outcome outcome, IntFunction<String> label, Budget budget) {
    StringWriter text = new StringWriter();
    write(outcome, label, budget, text);
    return text.toString();
  }

  /** Throws {@link LimitReached} with the reason if it cannot be made. */
  public static void write(Outcome outcome, IntFunction<String> label, Budget budget, Writer text) {
    Certifier out = new Certifier(label, text);
    out.put(Certificate.HEADER + " " + Certificate.VERSION + " " + outcome.verdict());
    if (outcome instanceof Outcome.No no) {
      no.proof().write(out, budget);
    } else {
      ((Outcome.Yes) outcome).moves().writePieces(out, 0);
    }
    out.put("\nend\n");
  }

  @Override
  public Proof.Out line(String words) {
    return put("\n" + words);
  }

  @Override
  public Proof.Out number(long value) {
    return put(" " + value);
  }

  @Override
  public Proof.Out vertex(long key) {
    long place = key >> Integer.SIZE;
    return put(
        " "
            + Text.word(
                label.apply((int) key) + (place == 0 ? "" : Certificate.PLACE_MARK + place)));
  }

  private Proof.Out put(String piece) {
    characters += piece.length();
    if (characters > Certificate.LONGEST) {
      throw new LimitReached("it would be longer than " + (Certificate.LONGEST >> 20) + " MiB");
    }
    try {
      text.write(piece);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return this;
  }
}
