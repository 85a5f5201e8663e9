package org.tokenjump.model;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;

/**
 * The statements of a certificate, as docs/reference/certificates.md has them. They are worked out
 * only when they are written.
 */
public interface Proof {
  /** Takes lines word by word. */
  interface Out {
    Out line(String words);

    Out number(BigInteger value);

    default Out number(long value) {
      return number(BigInteger.valueOf(value));
    }

    Out vertex(long key);

    default Out vertices(int[] vertices) {
      Arrays.stream(vertices).forEach(this::vertex);
      return this;
    }

    default Out keys(long[] keys) {
      Arrays.stream(keys).forEach(this::vertex);
      return this;
    }

    default Out renaming(LongUnaryOperator name) {
      Out inner = this;
      return new Out() {
        @Override
        public Out line(String words) {
          inner.line(words);
          return this;
        }

        @Override
        public Out number(BigInteger value) {
          inner.number(value);
          return this;
        }

        @Override
        public Out vertex(long key) {
          inner.vertex(name.applyAsLong(key));
          return this;
        }
      };
    }
  }

  /**
   * It may be called again. Throws {@link LimitReached} with the reason if there can be no
   * certificate.
   */
  void write(Out out, Budget budget);

  /**
   * Returns the key of a parking place, from 1, as an option of the vertex that has this choice.
   * Among plain tokens, any vertex that is added to the graph has such a key, with the choice 0.
   */
  static long keyOfPlace(int choice, int place) {
    return (long) place << Integer.SIZE | choice;
  }

  /** Stands in where there can be no certificate. */
  record Lacking(String reason) implements Proof, Serializable {
    @Override
    public void write(Out out, Budget budget) {
      throw new LimitReached(reason);
    }
  }

  /** Returns the same proof with every vertex renamed. */
  default Proof renamed(LongUnaryOperator name) {
    return (out, budget) -> write(out.renaming(name), budget);
  }

  default Proof after(Proof deletions) {
    return (out, budget) -> {
      deletions.write(out, budget);
      write(out, budget);
    };
  }

  /** A proof of one line: a keyword and some vertices. */
  static Proof line(String keyword, int... vertices) {
    return (out, budget) -> out.line(keyword).vertices(vertices);
  }

  /** A proof of one line: some words and a number. */
  static Proof counted(String words, long number) {
    return (out, budget) -> out.line(words).number(number);
  }

  /** Deletes parts that are full. */
  static Proof withoutFull(List<int[]> parts) {
    return (out, budget) -> parts.forEach(part -> out.line("full").vertices(part));
  }
}
