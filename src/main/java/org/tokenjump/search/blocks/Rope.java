package org.tokenjump.search.blocks;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Proof;

/** A sequence made of shared pieces. Its length is known without walking it. */
final class Rope implements Moves {
  /** Pieces up to this length are copied flat, so that streaming mostly runs along arrays. */
  private static final int FLAT_LENGTH = 32;

  private final MoveList flat;
  private final List<Rope> pieces;
  private final BigInteger length;

  private Rope(MoveList flat, List<Rope> pieces, BigInteger length) {
    this.flat = flat;
    this.pieces = pieces;
    this.length = length;
  }

  static Rope of(MoveList moves) {
    return new Rope(moves, List.of(), moves.length());
  }

  static Rope join(List<Rope> pieces) {
    if (pieces.size() == 1) {
      return pieces.get(0);
    }
    BigInteger length = pieces.stream().map(Rope::length).reduce(BigInteger.ZERO, BigInteger::add);
    Rope joined = new Rope(MoveList.EMPTY, List.copyOf(pieces), length);
    return joined.longerThan(FLAT_LENGTH)
        ? joined
        : new Rope(MoveList.copyOf(joined), List.of(), length);
  }

  /** The memory of this rope without that of its pieces. */
  long ownBytes() {
    return 128 + 8L * flat.size() + 4L * pieces.size();
  }

  @Override
  public BigInteger length() {
    return length;
  }

  @Override
  public void forEach(Sink sink) {
    Deque<Rope> pending = new ArrayDeque<>();
    pending.push(this);
    while (!pending.isEmpty()) {
      Rope next = pending.pop();
      next.flat.forEach(sink);
      for (int i = next.pieces.size() - 1; i >= 0; i--) {
        pending.push(next.pieces.get(i));
      }
    }
  }

  @Override
  public void forEachDistinct(Sink sink) {
    distinctPieces().forEach(piece -> piece.flat.forEach(sink));
  }

  @Override
  public int writePieces(Proof.Out out, int first) {
    Map<Rope, Integer> numbers = new HashMap<>();
    for (Rope rope : distinctPieces()) {
      numbers.put(rope, first + numbers.size());
      if (rope.pieces.isEmpty()) {
        rope.flat.writePieces(out, 0);
      } else {
        out.line("join");
      }
      rope.pieces.forEach(piece -> out.number(requireNonNull(numbers.get(piece))));
    }
    return first + numbers.size() - 1;
  }

  /** Lists this rope and all within it once, each after its own pieces. */
  private Set<Rope> distinctPieces() {
    Set<Rope> listed = new LinkedHashSet<>();
    Deque<Rope> pending = new ArrayDeque<>(List.of(this));
    while (!pending.isEmpty()) {
      List<Rope> missing =
          pending.peek().pieces.stream().filter(piece -> !listed.contains(piece)).toList();
      missing.forEach(pending::push);
      if (missing.isEmpty()) {
        listed.add(pending.pop());
      }
    }
    return listed;
  }
}
