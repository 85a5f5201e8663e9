package org.tokenjump.search.independence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Graph;

/**
 * Largest independent sets by branch and reduce: peel, split into components, bound each by a
 * clique cover, and branch on a vertex of highest degree. All arithmetic is on integers. What is
 * learned about a component is kept, so a search that ran out of effort resumes cheaply.
 */
public final class LargestSets {
  /** No independent set is larger than the bound; the set, once known, is that large. */
  private static final class Bounds {
    int bound;
    @Nullable BitSet largest;
  }

  private final Effort effort;

  /** Graphs are compared in full. */
  private final Map<Graph, Bounds> memo = new HashMap<>();

  private long memoBytes;

  public LargestSets(Effort effort) {
    this.effort = effort;
  }

  public Effort effort() {
    return effort;
  }

  /** A largest independent set, or null if that has fewer vertices than asked for. */
  public @Nullable BitSet find(Graph graph, int atLeast) throws Effort.Spent {
    return find(new ReducibleGraph(graph, effort), atLeast);
  }

  private @Nullable BitSet find(ReducibleGraph reducible, int atLeast) throws Effort.Spent {
    Core core = reducible.core();
    List<int[]> components = new ArrayList<>(core.graph().components());
    components.sort(Comparator.comparingInt(component -> component.length));
    effort.spend(100 + 50L * core.graph().vertexCount() + 24 * core.graph().edgeCount());
    List<Graph> graphs = components.stream().map(core.graph()::induced).toList();
    List<Bounds> known = graphs.stream().map(this::knownOf).toList();
    int[] bounds = known.stream().mapToInt(each -> each.bound).toArray();
    int spare = core.gain() + Arrays.stream(bounds).sum() - atLeast;
    if (spare < 0) {
      return null;
    }
    BitSet set = new BitSet();
    for (int i = 0; i < bounds.length; i++) {
      BitSet part = inComponent(graphs.get(i), known.get(i), bounds[i] - spare);
      if (part == null) {
        return null;
      }
      spare -= bounds[i] - part.cardinality();
      int[] component = components.get(i);
      part.stream().forEach(v -> set.set(component[v]));
    }
    return core.lift(set);
  }

  private @Nullable BitSet inComponent(Graph graph, Bounds known, int atLeast) throws Effort.Spent {
    if (known.bound < atLeast) {
      return null;
    }
    if (known.largest != null) {
      return known.largest;
    }
    int pivot = 0;
    for (int v = 0; v < graph.vertexCount(); v++) {
      pivot = graph.degree(v) > graph.degree(pivot) ? v : pivot;
    }
    effort.descend(graph);
    try {
      BitSet best = find(new ReducibleGraph(graph, effort).delete(pivot), atLeast);
      int better = best == null ? atLeast : best.cardinality() + 1;
      if (better <= known.bound) {
        BitSet with = find(new ReducibleGraph(graph, effort).take(pivot), better);
        best = with == null ? best : with;
      }
      known.largest = best;
      known.bound = best == null ? atLeast - 1 : best.cardinality();
      return best;
    } finally {
      effort.ascend(graph);
    }
  }

  private Bounds knownOf(Graph graph) {
    Bounds known = memo.get(graph);
    if (known == null) {
      known = new Bounds();
      known.bound = CoverBound.of(graph);
      memoBytes += 160 + 24L * graph.vertexCount() + 8 * graph.edgeCount();
      if (memoBytes > effort.memoryForCaches()) {
        memo.clear();
        memoBytes = 0;
      } else {
        memo.put(graph, known);
      }
    }
    return known;
  }
}
