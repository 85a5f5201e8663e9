package org.tokenjump.search;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Subinstance;

/**
 * The parts of an instance that are solved apart, and how what is proven for them carries over to
 * the whole.
 *
 * @param idle full clusters that are in no part, as no token has to move there
 * @param slides whether the parts are the components under sliding. Otherwise all but the last are
 *     full, and that one is too unless sweeps solve the others
 */
public record Split(List<Subinstance> parts, List<int[]> idle, boolean slides) {
  public static Split ofComponents(List<Subinstance> components) {
    return new Split(components, List.of(), true);
  }

  /** Turns the proof of a NO for one part into one for the whole. */
  Proof refutation(Subinstance part, Proof own) {
    Stream<int[]> others =
        parts.stream().filter(other -> !other.equals(part)).map(Subinstance::vertices);
    return part.lift(own)
        .after(
            slides
                ? Proof.line("only", part.vertices())
                : Proof.withoutFull(Stream.concat(idle.stream(), others).toList()));
  }

  /** Adds up the bounds of the parts, which are given in their order. */
  Bound sum(List<Bound> bounds) {
    BigInteger value = bounds.stream().map(Bound::value).reduce(BigInteger.ZERO, BigInteger::add);
    if (bounds.stream().allMatch(Bound::isEvident)) {
      return Bound.evident(value.longValueExact());
    }
    String keyword = slides ? "component" : "part";
    return new Bound(
        value,
        (out, budget) -> {
          idle.forEach(
              cluster -> Bound.NONE.proof().after(Proof.line(keyword, cluster)).write(out, budget));
          for (int i = 0; i < parts.size(); i++) {
            if (i < parts.size() - 1) {
              out.line(keyword).vertices(parts.get(i).vertices());
            }
            parts.get(i).lift(bounds.get(i).proof()).write(out, budget);
          }
        });
  }
}
