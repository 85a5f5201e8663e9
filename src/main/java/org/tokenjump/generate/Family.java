package org.tokenjump.generate;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.tokenjump.model.EdgeSink;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Subgraph;

/**
 * A graph on the vertices 1 to n, in blocks of vertices. A block makes its share of the edges from
 * the seed alone, so blocks can be made anywhere and in any order.
 */
public interface Family {
  int BLOCK = 4096;

  /** Two independent sets of one size. */
  record TokenSets(long[] start, long[] target) implements Serializable {}

  /** Two colourings, and the number of colours from 1 that a vertex may take. */
  record Colours(LongUnaryOperator start, LongUnaryOperator target, int allowed) {}

  long vertices();

  /** Returns the ends of a family that has colourings in place of tokens. */
  default Optional<Colours> colours() {
    return Optional.empty();
  }

  /**
   * Makes the edges of the whole block from {@code first} to {@code last}. Unless the family places
   * its own tokens, those are the edges whose larger end it holds.
   */
  void edges(long first, long last, EdgeSink sink);

  default long blocks() {
    return (vertices() + BLOCK - 1) / BLOCK;
  }

  default void edgesOfBlocks(long begin, long end, EdgeSink sink) {
    for (long block = begin; block < end; block++) {
      edges(block * BLOCK + 1, Math.min(vertices(), (block + 1) * BLOCK), sink);
    }
  }

  /**
   * Random sets, from the subgraph on a sample of vertices. They avoid isolated ones where they
   * can.
   */
  default TokenSets place(int tokens, SplittableRandom random) {
    long[] sample =
        vertices() <= 16L * tokens + 64
            ? LongStream.rangeClosed(1, vertices()).toArray()
            : Subgraph.union(random.longs(16L * tokens + 64, 1, vertices() + 1).toArray());
    LongSet sampled = new LongOpenHashSet(sample);
    LongArrayList ends = new LongArrayList();
    Arrays.stream(sample)
        .map(vertex -> (vertex - 1) / BLOCK)
        .distinct()
        .forEach(
            block ->
                edgesOfBlocks(
                    block,
                    block + 1,
                    (u, v) -> {
                      // Edges that leave the sample become self-loops, which only show that the
                      // vertex has an edge.
                      if (sampled.contains(u) || sampled.contains(v)) {
                        ends.add(sampled.contains(u) ? u : v);
                        ends.add(sampled.contains(v) ? v : u);
                      }
                    }));
    for (Subgraph part : List.of(Subgraph.spannedBy(ends), Subgraph.of(sample, ends))) {
      Optional<Instance> instance = RandomTokens.on(part.graph(), tokens, random);
      if (instance.isPresent()) {
        return new TokenSets(
            part.keysOf(instance.get().start()), part.keysOf(instance.get().target()));
      }
    }
    throw new IllegalArgumentException(
        "found no room for "
            + tokens
            + " tokens on "
            + vertices()
            + " vertices; ask for fewer tokens");
  }

  /** An independent stream for each pair of a seed and a number. */
  static SplittableRandom random(long seed, long number) {
    return new SplittableRandom(HashCommon.murmurHash3(HashCommon.murmurHash3(seed) + number));
  }
}
