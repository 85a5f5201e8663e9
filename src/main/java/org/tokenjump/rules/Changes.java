package org.tokenjump.rules;

import java.math.BigInteger;
import java.util.stream.IntStream;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Proof;

/** Additions and removals, as a sequence that a certificate can hold. */
record Changes(MoveList list) implements Moves {
  /** Each jump as a removal and an addition. */
  static Moves ofJumps(Moves jumps) {
    return new Moves() {
      @Override
      public BigInteger length() {
        return jumps.length().shiftLeft(1);
      }

      @Override
      public void forEach(Sink sink) {
        jumps.forEach(
            (from, to) -> {
              sink.move(from, NOWHERE);
              sink.move(NOWHERE, to);
            });
      }

      @Override
      public int writePieces(Proof.Out out, int first) {
        return jumps.writePieces(out, first);
      }
    };
  }

  @Override
  public BigInteger length() {
    return list.length();
  }

  @Override
  public void forEach(Sink sink) {
    list.forEach(sink);
  }

  /** A piece for each run of additions or of removals. */
  @Override
  public int writePieces(Proof.Out out, int first) {
    int next = first;
    for (int i = 0; i < list.size(); i++) {
      boolean adds = list.from(i) == NOWHERE;
      if (i == 0 || adds != (list.from(i - 1) == NOWHERE)) {
        out.line(adds ? "add" : "remove");
        next++;
      }
      out.vertex(adds ? list.to(i) : list.from(i));
    }
    out.line("join");
    IntStream.range(first, next).forEach(out::number);
    return next;
  }
}
