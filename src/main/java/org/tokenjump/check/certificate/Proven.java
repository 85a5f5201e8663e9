package org.tokenjump.check.certificate;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tokenjump.model.Verdict;

/**
 * What a certificate has proven.
 *
 * @param verdict UNKNOWN if the certificate has only bounds
 * @param length of the sequence, for a YES
 * @param frozen for a NO, tokens that cannot get away
 * @param fenced for a NO, the vertices that its invariant is about
 * @param parking for a NO, how many tokens may wait off the graph without changing that
 * @param unchecked the limit that was reached before the last bound was checked, or empty
 */
public record Proven(
    Verdict verdict,
    BigInteger length,
    int[] frozen,
    int[] fenced,
    int parking,
    List<ProvenBound> bounds,
    String unchecked) {
  static Proven of(Verdict verdict, BigInteger length, BitSet frozen, BitSet fenced) {
    return new Proven(
        verdict, length, frozen.stream().toArray(), fenced.stream().toArray(), 0, List.of(), "");
  }

  static Proven yes(BigInteger length) {
    return of(Verdict.YES, length, new BitSet(), new BitSet());
  }

  static Proven no(BitSet frozen, BitSet fenced) {
    return of(Verdict.NO, BigInteger.ZERO, frozen, fenced);
  }

  public String inWords() {
    Stream<String> ofVerdict =
        Stream.of(
                verdict
                    + (verdict == Verdict.YES ? ", in " + length + " moves" : "")
                    + (parking == 0 ? "" : ", with up to " + parking + " parked"))
            .filter(unused -> verdict != Verdict.UNKNOWN);
    String all =
        Stream.concat(ofVerdict, bounds.stream().map(ProvenBound::inWords))
            .collect(Collectors.joining(", and "));
    return "the certificate proves "
        + (all.isEmpty() ? "nothing" : all)
        + (unchecked.isEmpty() ? "" : "; the rest is unconfirmed: " + unchecked);
  }

  Proven on(int[] names) {
    return new Proven(
        verdict,
        length,
        Arrays.stream(frozen).map(v -> names[v]).toArray(),
        Arrays.stream(fenced).map(v -> names[v]).toArray(),
        parking,
        bounds,
        unchecked);
  }
}
