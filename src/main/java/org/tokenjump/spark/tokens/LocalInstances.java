package org.tokenjump.spark.tokens;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Subgraph;
import org.tokenjump.search.local.Round;
import org.tokenjump.solver.internal.deciding.LocalInstance;
import org.tokenjump.spark.cluster.DistributedGraph;
import org.tokenjump.spark.cluster.Exchange;
import org.tokenjump.spark.runtime.JavaSerialized;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.spark.runtime.Tasks;

/**
 * Parts of the graph, each in a partition of its own, as rows of two vertices and a code: an edge,
 * or one vertex twice and its ends.
 *
 * @param slack how much each may borrow
 * @param order those that win slack come first
 */
record LocalInstances(JavaRDD<long[]> rows, long[] gains, long[] slack, int[] order) {
  private static final int EDGE = 4;

  /** Crosses a local instance, in a task. */
  interface Method extends Serializable {
    LocalInstance.Crossing cross(LocalInstance local);
  }

  /**
   * How each local instance was crossed, without its stretch, and the leg that they make if all
   * were.
   */
  record Crossed(List<LocalInstance.Crossing> crossings, DistributedSegment leg, JavaRDD<?> cached)
      implements AutoCloseable {
    boolean all() {
      return crossings.stream().allMatch(crossing -> crossing.outcome() instanceof Outcome.Yes);
    }

    @Override
    public void close() {
      cached.unpersist(false);
    }
  }

  /** The instance as it is. */
  static LocalInstances whole(ManyTokensInstance instance) {
    Exchange one = new Exchange(1);
    JavaRDD<long[]> rows =
        one.group(
            one.send(
                    instance.graph().blocks().union(instance.declaredAsLoops()),
                    (ends, out) -> {
                      for (int i = 0; i < ends.length; i += 2) {
                        out.addTo(0, ends[i], ends[i + 1], EDGE);
                      }
                    })
                .union(
                    one.send(
                        instance.rows(),
                        (tokens, out) -> {
                          for (int i = 0; i < tokens.length; i += 2) {
                            out.addTo(0, tokens[i], tokens[i], tokens[i + 1]);
                          }
                        })));
    long slack = instance.slack(Round.START);
    return new LocalInstances(
        rows, new long[] {instance.slack(Round.TARGET) - slack}, new long[] {slack}, new int[1]);
  }

  /** The subgraph of each group, from rows of a vertex, its ends and its group. */
  static LocalInstances of(
      DistributedGraph graph, JavaRDD<long[]> usable, int groups, long slackBefore) {
    Exchange exchange = graph.exchange();
    JavaRDD<long[]> halves =
        exchange.group(
            exchange.join(
                usable,
                graph.adjacency(),
                chunks -> {
                  Long2IntOpenHashMap groupOf = groupsOf(chunks);
                  return (edges, out) -> {
                    for (int i = 0; i < edges.length; i += 2) {
                      if (edges[i] < edges[i + 1] && groupOf.containsKey(edges[i])) {
                        out.add(edges[i + 1], edges[i], groupOf.get(edges[i]));
                      }
                    }
                  };
                }));
    Exchange toTasks = new Exchange(groups);
    JavaRDD<long[]> rows =
        toTasks.group(
            toTasks
                .join(
                    usable,
                    halves,
                    chunks -> {
                      Long2IntOpenHashMap groupOf = groupsOf(chunks);
                      return (edges, out) -> {
                        for (int i = 0; i < edges.length; i += 3) {
                          int own = groupOf.get(edges[i]);
                          int other = (int) edges[i + 2];
                          if (own == other || Math.min(own, other) == RegionGroups.COMMON) {
                            send(Math.max(own, other), groups, edges[i], edges[i + 1], EDGE, out);
                          }
                        }
                      };
                    })
                .union(
                    toTasks.send(
                        usable,
                        (vertices, out) -> {
                          for (int i = 0; i < vertices.length; i += 3) {
                            send(
                                (int) vertices[i + 2],
                                groups,
                                vertices[i],
                                vertices[i],
                                vertices[i + 1],
                                out);
                          }
                        })));
    long[] gains =
        Session.collect(Session.eachPartition(rows, LocalInstances::gainOf)).stream()
            .mapToLong(gain -> gain)
            .toArray();
    int[] order = IntStream.range(0, groups).toArray();
    IntArrays.stableSort(order, (a, b) -> Long.compare(gains[b], gains[a]));
    long[] slack = new long[groups];
    long running = slackBefore;
    for (int group : order) {
      slack[group] = running;
      running += gains[group];
    }
    return new LocalInstances(rows, gains, slack, order);
  }

  /** What is common goes to every group. */
  private static void send(
      int group, int groups, long first, long second, long code, Exchange.Router out) {
    for (int to = Math.max(0, group);
        to < (group == RegionGroups.COMMON ? groups : group + 1);
        to++) {
      out.addTo(to, first, second, code);
    }
  }

  private static Long2IntOpenHashMap groupsOf(List<long[]> chunks) {
    Long2IntOpenHashMap groupOf = new Long2IntOpenHashMap();
    groupOf.defaultReturnValue(RegionGroups.HELD);
    for (long[] rows : chunks) {
      for (int i = 0; i < rows.length; i += 3) {
        groupOf.put(rows[i], (int) rows[i + 2]);
      }
    }
    return groupOf;
  }

  private static long gainOf(Iterator<long[]> chunks) {
    long gain = 0;
    while (chunks.hasNext()) {
      long[] rows = chunks.next();
      for (int i = 2; i < rows.length; i += 3) {
        gain += rows[i] == Round.TARGET ? 1 : rows[i] == Round.START ? -1 : 0;
      }
    }
    return gain;
  }

  /** A local instance of more than so many vertices or edges is left open. */
  Crossed cross(Method method, int limit) {
    long[] borrowed = slack;
    JavaRDD<JavaSerialized<LocalInstance.Crossing>> results =
        rows.mapPartitionsWithIndex(
                (group, all) -> {
                  LocalInstance.Crossing crossing =
                      load(all, borrowed[group], limit)
                          .map(method::cross)
                          .orElse(
                              LocalInstance.Crossing.open(
                                  "memory limit reached: sweeps stall on a place that is too large for one task, where memory allows "
                                      + limit
                                      + " vertices and as many edges"));
                  Tasks.stopIfKilled();
                  return List.of(new JavaSerialized<>(crossing)).iterator();
                },
                false)
            .persist(StorageLevel.MEMORY_AND_DISK());
    List<LocalInstance.Crossing> crossings =
        Session.collect(results.map(serialized -> serialized.content().withoutSegment()));
    long[] leaving =
        crossings.stream().mapToLong(crossing -> crossing.departures().longValue()).toArray();
    long[] arriving =
        IntStream.range(0, leaving.length)
            .mapToLong(group -> leaving[group] + gains[group])
            .toArray();
    return new Crossed(
        crossings,
        new DistributedSegment(
            results.map(serialized -> serialized.content().segment()), leaving, arriving, order),
        results);
  }

  private static Optional<LocalInstance> load(Iterator<long[]> chunks, long slack, int limit) {
    LongArrayList ends = new LongArrayList();
    LongArrayList start = new LongArrayList();
    LongArrayList target = new LongArrayList();
    while (chunks.hasNext() && ends.size() <= 6L * limit) {
      long[] rows = chunks.next();
      for (int i = 0; i < rows.length; i += 3) {
        ends.addElements(ends.size(), rows, i, 2);
        if ((rows[i + 2] & Round.START) != 0) {
          start.add(rows[i]);
        }
        if ((rows[i + 2] & Round.TARGET) != 0) {
          target.add(rows[i]);
        }
      }
    }
    return Optional.of(ends)
        .filter(all -> all.size() <= 6L * limit)
        .map(Subgraph::spannedBy)
        .filter(part -> part.keys().length <= limit && part.graph().edgeCount() <= limit)
        .map(
            part ->
                new LocalInstance(
                    part,
                    start.longStream().sorted().toArray(),
                    target.longStream().sorted().toArray(),
                    slack));
  }
}
