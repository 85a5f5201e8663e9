package org.tokenjump.generate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;

/** Samples the two ends of an instance by greedy choice in a random order. */
public final class RandomTokens {
  private static final int ATTEMPTS = 64;

  private RandomTokens() {}

  /** Returns nothing if no attempt finds room for the tokens. */
  public static Optional<Instance> on(Graph graph, int tokens, SplittableRandom random) {
    return independentSet(graph, tokens, random)
        .map(
            start ->
                new Instance(graph, start, independentSet(graph, tokens, random).orElse(start)));
  }

  private static Optional<int[]> independentSet(Graph graph, int size, SplittableRandom random) {
    int[] order = IntStream.range(0, graph.vertexCount()).toArray();
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      IntArrays.shuffle(order, new Random(random.nextLong()));
      BitSet blocked = new BitSet();
      IntArrayList chosen = new IntArrayList();
      for (int i = 0; i < order.length && chosen.size() < size; i++) {
        if (!blocked.get(order[i])) {
          chosen.add(order[i]);
          Arrays.stream(graph.neighbours(order[i])).forEach(blocked::set);
        }
      }
      if (chosen.size() == size) {
        return Optional.of(chosen.toIntArray());
      }
    }
    return Optional.empty();
  }
}
