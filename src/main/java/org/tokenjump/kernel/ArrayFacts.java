package org.tokenjump.kernel;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Subgraph;

/** Facts about a graph that fits in a task. A vertex's key is its index. */
public final class ArrayFacts implements GraphFacts {
  private final Graph graph;

  public ArrayFacts(Graph graph) {
    this.graph = graph;
  }

  @Override
  public long[] scatter(int count) {
    return new long[0];
  }

  @Override
  public Partition partition(Selection selection, long minimumSize, int sampleSize) {
    PatternTree tree = new PatternTree(graph, selection);
    Sample[] samples = new Sample[tree.nodeCount()];
    long attached = 0;
    long classCount = 0;
    for (int node = 0; node < samples.length; node++) {
      int size = tree.survivingMembers(node);
      if (size > 0 && node != PatternTree.ROOT) {
        attached += size;
        classCount++;
      }
      if (size > 0 && size >= minimumSize) {
        samples[node] = new Sample(sampleSize);
      }
    }
    for (int v = 0; v < graph.vertexCount(); v++) {
      int node = tree.nodeOf(v);
      if (node >= 0 && samples[node] != null) {
        samples[node].add(v);
      }
    }
    List<Partition.PatternClass> large = new ArrayList<>();
    for (int node = 0; node < samples.length; node++) {
      if (samples[node] != null) {
        large.add(
            new Partition.PatternClass(
                tree.pattern(node), samples[node].count(), samples[node].keys()));
      }
    }
    return new Partition(tree.survivingMembers(PatternTree.ROOT), attached, classCount, large);
  }

  @Override
  public List<Subgraph> induced(List<long[]> sets) {
    return sets.stream().map(this::subgraphOn).toList();
  }

  @Override
  public List<Coverage> coverage(List<long[]> sets) {
    return sets.stream().map(this::coverageOf).toList();
  }

  @Override
  public Subgraph survivors(Selection selection) {
    if (selection.cuts().isEmpty()) {
      return new Subgraph(graph, LongStream.range(0, graph.vertexCount()).toArray());
    }
    PatternTree tree = new PatternTree(graph, selection);
    long[] uncut =
        IntStream.range(0, graph.vertexCount())
            .filter(v -> tree.nodeOf(v) < 0 || tree.survivingMembers(tree.nodeOf(v)) > 0)
            .asLongStream()
            .toArray();
    return subgraphOn(Subgraph.union(uncut, selection.kept()));
  }

  @Override
  public int sampleLimit() {
    return graph.vertexCount();
  }

  private Subgraph subgraphOn(long[] keys) {
    return new Subgraph(
        graph.induced(Arrays.stream(keys).mapToInt(key -> (int) key).toArray()), keys);
  }

  private Coverage coverageOf(long[] set) {
    Int2ObjectOpenHashMap<IntArrayList> covered = new Int2ObjectOpenHashMap<>();
    for (int member = 0; member < set.length; member++) {
      for (int neighbour : graph.neighbours((int) set[member])) {
        covered.computeIfAbsent(neighbour, unused -> new IntArrayList(2)).add(member);
      }
    }
    return Coverage.of(
        covered.int2ObjectEntrySet().stream()
            .filter(entry -> entry.getValue().size() > 1)
            .map(entry -> new Coverage.Cover(entry.getIntKey(), entry.getValue().toIntArray()))
            .toList(),
        set.length);
  }
}
