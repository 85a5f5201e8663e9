package org.tokenjump.spark.cluster;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Subgraph;
import org.tokenjump.spark.runtime.Session;

/**
 * One scan that fetches the subgraphs on many sets of vertices, unless they have too many edges.
 */
final class InducedPass {
  /** A subgraph, or the number of edge lines that were too many to fetch. */
  record Fetched(@Nullable Subgraph subgraph, long edges) {}

  /** What some partitions hold of one subgraph. Past the limit, edges are only counted. */
  private static final class Haul implements Serializable {
    final LongArrayList ends = new LongArrayList();
    final LongOpenHashSet seen = new LongOpenHashSet();
    long edges;

    Haul merge(Haul other) {
      edges += other.edges;
      seen.addAll(other.seen);
      ends.addAll(other.ends);
      return this;
    }

    boolean whole() {
      return ends.size() == 2 * edges;
    }
  }

  private InducedPass() {}

  static List<Fetched> run(DistributedGraph graph, List<long[]> sets, long edgeLimit) {
    SetIndex index = new SetIndex(sets);
    // Each partition first gets its share of the limit, so the driver never receives more in all.
    // A subgraph that turns out to be within the limit, but unevenly spread, is fetched again.
    long share = edgeLimit / Math.max(1, graph.blocks().getNumPartitions());
    Haul[] first =
        gather(graph, index, LongStream.generate(() -> share).limit(sets.size()).toArray());
    boolean again = Arrays.stream(first).anyMatch(haul -> !haul.whole() && haul.edges <= edgeLimit);
    long[] limits =
        Arrays.stream(first).mapToLong(haul -> haul.edges <= edgeLimit ? edgeLimit : 0).toArray();
    List<Fetched> answers = new ArrayList<>();
    for (Haul haul : again ? gather(graph, index, limits) : first) {
      LongPredicate exists = id -> haul.seen.contains(id) || graph.declared().contains(id);
      long[] present = Arrays.stream(sets.get(answers.size())).filter(exists).toArray();
      answers.add(new Fetched(haul.whole() ? Subgraph.of(present, haul.ends) : null, haul.edges));
    }
    return answers;
  }

  private static Haul[] gather(DistributedGraph graph, SetIndex index, long[] limits) {
    JavaRDD<Haul[]> partial =
        Session.eachPartition(graph.blocks(), blocks -> scan(blocks, index, limits));
    return Session.reduceEach(partial, Haul::merge);
  }

  private static Haul[] scan(Iterator<long[]> blocks, SetIndex index, long[] limits) {
    Haul[] hauls = new Haul[limits.length];
    Arrays.setAll(hauls, unused -> new Haul());
    LongOpenHashSet seen = new LongOpenHashSet();
    while (blocks.hasNext()) {
      long[] ends = blocks.next();
      for (int i = 0; i < ends.length; i += 2) {
        int[] ofFirst = index.setsOf(ends[i]);
        int[] ofSecond = index.setsOf(ends[i + 1]);
        if (ofFirst.length > 0) {
          seen.add(ends[i]);
        }
        if (ofSecond.length > 0) {
          seen.add(ends[i + 1]);
        }
        for (int at = 0;
            at < ofSecond.length && ofFirst.length > 0 && ends[i] != ends[i + 1];
            at++) {
          Haul haul = hauls[ofSecond[at]];
          if (Arrays.binarySearch(ofFirst, ofSecond[at]) >= 0
              && ++haul.edges <= limits[ofSecond[at]]) {
            haul.ends.addElements(haul.ends.size(), ends, i, 2);
          }
        }
      }
    }
    seen.forEach(
        vertex -> Arrays.stream(index.setsOf(vertex)).forEach(set -> hauls[set].seen.add(vertex)));
    return hauls;
  }
}
