package org.tokenjump.solver.internal.deciding;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigInteger;
import java.util.function.IntFunction;
import org.tokenjump.check.certificate.Certificate;
import org.tokenjump.model.Budget;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Text;

/**
 * Writes the lines of a certificate, in the user's names and up to the longest that a checker
 * reads.
 */
final class CertificateText implements Proof.Out {
  private final IntFunction<String> label;
  private final Writer text;
  private long characters;

  CertificateText(IntFunction<String> label, Writer text) {
    this.label = label;
    this.text = text;
  }

  void begin(String subject) {
    put(Certificate.HEADER + " " + Certificate.VERSION + " " + subject);
  }

  void end() {
    put("\nend\n");
  }

  /**
   * Returns the lines of a proof that is to come after so many further characters, without writing
   * them yet.
   */
  String draft(Proof proof, long after, Budget budget) {
    StringWriter draft = new StringWriter();
    CertificateText out = new CertificateText(label, draft);
    out.characters = characters + after;
    proof.write(out, budget);
    return draft.toString();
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
  public Proof.Out number(BigInteger value) {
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

  Proof.Out put(String piece) {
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
