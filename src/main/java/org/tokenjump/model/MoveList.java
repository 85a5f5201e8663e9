package org.tokenjump.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;

/** A sequence of moves held in memory. */
public final class MoveList implements Moves, Serializable {
  public static final MoveList EMPTY = new Builder().build();

  private final int[] ends;

  private MoveList(int[] ends) {
    this.ends = ends;
  }

  public static MoveList copyOf(Moves moves) {
    if (moves instanceof MoveList list) {
      return list;
    }
    Builder builder = new Builder();
    moves.forEach(builder);
    return builder.build();
  }

  public int size() {
    return ends.length / 2;
  }

  public int from(int index) {
    return ends[2 * index];
  }

  public int to(int index) {
    return ends[2 * index + 1];
  }

  public MoveList slice(int begin, int end) {
    return new MoveList(Arrays.copyOfRange(ends, 2 * begin, 2 * end));
  }

  /** The sequence that leads back: every move is reversible. */
  public MoveList reversed() {
    return new MoveList(IntArrays.reverse(ends.clone()));
  }

  @Override
  public BigInteger length() {
    return BigInteger.valueOf(size());
  }

  @Override
  public void forEach(Sink sink) {
    for (int i = 0; i < ends.length; i += 2) {
      sink.move(ends[i], ends[i + 1]);
    }
  }

  /** Collects moves. */
  public static final class Builder implements Sink {
    private final IntArrayList ends = new IntArrayList();

    @Override
    public void move(int from, int to) {
      ends.add(from);
      ends.add(to);
    }

    public MoveList build() {
      return new MoveList(ends.toIntArray());
    }
  }
}
