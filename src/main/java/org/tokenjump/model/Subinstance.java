package org.tokenjump.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/** An instance on some vertices of a larger one, whose vertex i is {@code vertices[i]} there. */
public record Subinstance(Instance instance, int[] vertices) {
  /**
   * The vertices ascend. To be solved, they must hold as many tokens of one end as of the other.
   */
  public static Subinstance of(Instance whole, int[] vertices) {
    return new Subinstance(
        new Instance(
            whole.graph().induced(vertices),
            positionsOf(whole.start(), vertices),
            positionsOf(whole.target(), vertices)),
        vertices);
  }

  public static Subinstance whole(Instance instance) {
    return new Subinstance(instance, IntStream.range(0, instance.graph().vertexCount()).toArray());
  }

  /** Returns the same moves on the vertices of the larger instance. */
  public Moves lift(Moves moves) {
    return moves.renamed(v -> vertices[v]);
  }

  /** Returns the same proof on the vertices of the larger instance. */
  public Proof lift(Proof proof) {
    return proof.renamed(v -> vertices[(int) v]);
  }

  /** A part of this instance, as a part of the larger one. */
  public Subinstance lift(Subinstance inner) {
    return new Subinstance(
        inner.instance, Arrays.stream(inner.vertices).map(v -> vertices[v]).toArray());
  }

  /** Costs what the part is large, however many tokens there are. */
  private static int[] positionsOf(int[] tokens, int[] vertices) {
    IntArrayList positions = new IntArrayList();
    for (int i = 0; i < vertices.length; i++) {
      if (Arrays.binarySearch(tokens, vertices[i]) >= 0) {
        positions.add(i);
      }
    }
    return positions.toIntArray();
  }
}
