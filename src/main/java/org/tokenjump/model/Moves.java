package org.tokenjump.model;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A sequence of moves that can be streamed any number of times. It may be too long to store. */
public interface Moves extends Cost.Bearer {
  /** Where a token that is added comes from, and where one that is removed goes. */
  int NOWHERE = -1;

  /** Receives moves in order. */
  @FunctionalInterface
  interface Sink {
    void move(int from, int to);
  }

  /** A sequence of which only the length is at hand, because its moves are elsewhere. */
  record Counted(BigInteger length, String whyNoCertificate) implements Moves, Serializable {
    @Override
    public void forEach(Sink sink) {
      throw new LimitReached(whyNoCertificate);
    }
  }

  /** Hashes what a move changes, such that the exclusive or over a sequence stands for a state. */
  static long hashOf(int from, int to) {
    return HashCommon.murmurHash3(from + 1L) ^ HashCommon.murmurHash3(to + 1L);
  }

  BigInteger length();

  void forEach(Sink sink);

  /**
   * Writes these moves as pieces of a certificate, numbered from {@code first}, with the whole one
   * last. Returns its number.
   */
  default int writePieces(Proof.Out out, int first) {
    String[] kind = {"moves"};
    int[] last = {first};
    out.line(kind[0]);
    forEach(
        (from, to) -> {
          String own = from == NOWHERE ? "add" : to == NOWHERE ? "remove" : "moves";
          if (!own.equals(kind[0])) {
            kind[0] = own;
            last[0]++;
            out.line(own);
          }
          if (from != NOWHERE) {
            out.vertex(from);
          }
          if (to != NOWHERE) {
            out.vertex(to);
          }
        });
    if (last[0] == first) {
      return first;
    }
    out.line("join");
    IntStream.rangeClosed(first, last[0]).forEach(out::number);
    return last[0] + 1;
  }

  /** Passes on each move at least once, in no order. A piece that is shared is not unfolded. */
  default void forEachDistinct(Sink sink) {
    forEach(sink);
  }

  @Override
  default @Nullable BigInteger cost(Cost kind) {
    return kind == Cost.MOVES ? length() : null;
  }

  default boolean longerThan(long count) {
    return length().compareTo(BigInteger.valueOf(count)) > 0;
  }

  /** One sequence after another. */
  static Moves inTurn(List<Moves> sequences) {
    BigInteger length =
        sequences.stream().map(Moves::length).reduce(BigInteger.ZERO, BigInteger::add);
    return new Moves() {
      @Override
      public BigInteger length() {
        return length;
      }

      @Override
      public void forEach(Sink sink) {
        sequences.forEach(moves -> moves.forEach(sink));
      }

      @Override
      public void forEachDistinct(Sink sink) {
        sequences.forEach(moves -> moves.forEachDistinct(sink));
      }

      @Override
      public int writePieces(Proof.Out out, int first) {
        int[] wholes = new int[sequences.size()];
        int next = first;
        for (int i = 0; i < wholes.length; i++) {
          wholes[i] = sequences.get(i).writePieces(out, next);
          next = wholes[i] + 1;
        }
        out.line("join");
        Arrays.stream(wholes).forEach(out::number);
        return next;
      }
    };
  }

  /** Returns the same moves with every vertex renamed. */
  default Moves renamed(IntUnaryOperator name) {
    Moves original = this;
    return new Moves() {
      @Override
      public BigInteger length() {
        return original.length();
      }

      @Override
      public void forEach(Sink sink) {
        original.forEach(renaming(sink));
      }

      @Override
      public void forEachDistinct(Sink sink) {
        original.forEachDistinct(renaming(sink));
      }

      private Sink renaming(Sink sink) {
        return (from, to) ->
            sink.move(
                from == NOWHERE ? from : name.applyAsInt(from),
                to == NOWHERE ? to : name.applyAsInt(to));
      }

      @Override
      public int writePieces(Proof.Out out, int first) {
        return original.writePieces(out.renaming(vertex -> name.applyAsInt((int) vertex)), first);
      }
    };
  }
}
