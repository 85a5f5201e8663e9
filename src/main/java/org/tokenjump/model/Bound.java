package org.tokenjump.model;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.function.UnaryOperator;

/** A proven lower bound, with the lines that prove it in a certificate. */
public record Bound(BigInteger value, Proof proof) implements Serializable {
  public static final Bound NONE = evident(0);

  private enum Evident implements Proof {
    MISPLACED;

    @Override
    public void write(Out out, Budget budget) {
      out.line("misplaced");
    }
  }

  public Bound(long value, Proof proof) {
    this(BigInteger.valueOf(value), proof);
  }

  /** Returns a bound that needs no proof, as it is no more than the misplaced tokens show. */
  public static Bound evident(long value) {
    return new Bound(value, Evident.MISPLACED);
  }

  public boolean isEvident() {
    return proof == Evident.MISPLACED;
  }

  /** Returns the value, but no more than a long holds. */
  public long capped() {
    return value.min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
  }

  /** Of two equal bounds, the one that is easier to confirm is the better. */
  public boolean isBetterThan(Bound other) {
    int order = value.compareTo(other.value);
    return order > 0 || (order == 0 && ease() > other.ease());
  }

  public Bound max(Bound other) {
    return other.isBetterThan(this) ? other : this;
  }

  public Bound mapValue(UnaryOperator<BigInteger> change) {
    return new Bound(change.apply(value), proof);
  }

  /** What is evident for a smaller instance is so for the whole, and stays without a proof. */
  public Bound mapProof(UnaryOperator<Proof> change) {
    return isEvident() || proof instanceof Proof.Lacking
        ? this
        : new Bound(value, change.apply(proof));
  }

  private int ease() {
    return isEvident() ? 2 : proof instanceof Proof.Lacking ? 0 : 1;
  }
}
