package org.tokenjump.search.split;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Subinstance;
import org.tokenjump.search.local.Sweeps;

/**
 * Splits an instance into parts that can be solved one after another. It is YES if all of them are,
 * and their shortest lengths add up. The proofs are in docs/internals/many-tokens.md.
 */
public final class Decomposition {
  private final Instance instance;
  private final Budget budget;
  private final Fullness fullness;
  private final List<int[]> idleClusters;

  private Decomposition(Instance instance, Budget budget, List<int[]> idleClusters) {
    this.idleClusters = idleClusters;
    this.instance = instance;
    this.budget = budget;
    this.fullness = new Fullness(budget);
  }

  /**
   * The parts, of which all but the last are full. The other vertices are never needed, and are
   * added to the list in full clusters.
   */
  public static List<Subinstance> of(Instance instance, Budget budget, List<int[]> idleClusters) {
    Decomposition decomposition = new Decomposition(instance, budget, idleClusters);
    Subinstance active = Subinstance.of(instance, decomposition.withoutIdle());
    return decomposition.apart(active.instance()).stream().map(active::lift).toList();
  }

  /** Whether the start is proven, within the limits, to be a largest independent set. */
  public static boolean isFull(Instance instance, Budget budget) {
    try {
      return new Fullness(budget).isFull(instance.graph(), instance.start());
    } catch (LimitReached unproven) {
      return false;
    }
  }

  /**
   * Drops each cluster of idle tokens that fills its own neighbourhood, with that neighbourhood.
   */
  private int[] withoutIdle() {
    BitSet idle = new BitSet();
    Arrays.stream(instance.start()).forEach(idle::set);
    Arrays.stream(instance.leaving()).forEach(idle::clear);
    BitSet seen = new BitSet();
    BitSet kept = new BitSet();
    kept.set(0, instance.graph().vertexCount());
    for (int token = idle.nextSetBit(0); token >= 0; token = idle.nextSetBit(token + 1)) {
      if (!seen.get(token)) {
        int[] cluster = clusterOf(token, idle, seen);
        if (isFull(Subinstance.of(instance, cluster).instance())) {
          Arrays.stream(cluster).forEach(kept::clear);
          idleClusters.add(cluster);
        }
      }
    }
    return kept.stream().toArray();
  }

  /** What edges with an idle token at one end connect to this one, ascending. */
  private int[] clusterOf(int token, BitSet idle, BitSet seen) {
    IntArrayList cluster = IntArrayList.of(token);
    seen.set(token);
    for (int next = 0; next < cluster.size(); next++) {
      int vertex = cluster.getInt(next);
      for (int neighbour : instance.graph().neighbours(vertex)) {
        if ((idle.get(vertex) || idle.get(neighbour)) && !seen.get(neighbour)) {
          seen.set(neighbour);
          cluster.add(neighbour);
        }
      }
    }
    return cluster.intStream().sorted().toArray();
  }

  /**
   * If all components are full, each is a part. Otherwise the full ones might borrow room, so only
   * those that need none, because sweeps solve them, are taken from the rest.
   */
  private List<Subinstance> apart(Instance active) {
    List<int[]> components = active.graph().components();
    List<Subinstance> full = new ArrayList<>();
    if (components.size() > 1) {
      components.stream()
          .map(component -> Subinstance.of(active, component))
          .filter(part -> isFull(part.instance()))
          .forEach(full::add);
    }
    if (full.size() == components.size()) {
      return full;
    }
    full.removeIf(part -> Sweeps.direct(part.instance(), budget).isEmpty());
    BitSet taken = new BitSet();
    full.forEach(part -> Arrays.stream(part.vertices()).forEach(taken::set));
    full.add(
        Subinstance.of(
            active,
            IntStream.range(0, active.graph().vertexCount()).filter(v -> !taken.get(v)).toArray()));
    return full;
  }

  private boolean isFull(Instance part) {
    return part.start().length == part.target().length
        && fullness.isFull(part.graph(), part.start());
  }
}
