package org.tokenjump.kernel;

import java.io.Serializable;
import java.util.Arrays;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Subgraph;

/** The start and the target as ascending vertex keys. */
public record Ends(long[] start, long[] target) implements Serializable {
  public Ends {
    start = Subgraph.union(start);
    target = Subgraph.union(target);
  }

  public static Ends of(Instance instance) {
    return new Ends(
        Arrays.stream(instance.start()).asLongStream().toArray(),
        Arrays.stream(instance.target()).asLongStream().toArray());
  }

  /** The ends of an instance on a subgraph, by their keys. */
  public static Ends of(Instance instance, Subgraph subgraph) {
    return new Ends(subgraph.keysOf(instance.start()), subgraph.keysOf(instance.target()));
  }

  public int tokens() {
    return start.length;
  }

  public long[] terminals() {
    return Subgraph.union(start, target);
  }

  /** The instance on a subgraph that holds all terminals. */
  public Instance on(Subgraph subgraph) {
    return new Instance(subgraph.graph(), subgraph.indicesOf(start), subgraph.indicesOf(target));
  }

  /** Whether a class with these neighbours can serve as a buffer: at most one of each end. */
  boolean admitsBuffer(long[] neighbours) {
    return among(start, neighbours).length <= 1 && among(target, neighbours).length <= 1;
  }

  /** Returns the keys that are also in an ascending set. */
  public static long[] among(long[] sorted, long[] keys) {
    return Arrays.stream(keys).filter(key -> Arrays.binarySearch(sorted, key) >= 0).toArray();
  }
}
