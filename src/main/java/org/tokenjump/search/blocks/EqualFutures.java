package org.tokenjump.search.blocks;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.tokenjump.search.blocks.CostGraph.Edge;
import org.tokenjump.search.independence.Effort;

/**
 * Merges the nodes whose futures differ only by a fixed number of moves. An edge's <i>excess</i> is
 * its cost, less how much nearer it brings the part to its target. The classes are those of
 * bisimulation on labels, needs and excesses. Nodes that do not reach the target go.
 */
final class EqualFutures {
  private static final int DEAD = -1;

  private record Reached(int node, BigInteger cost) {}

  private record Step(LongList need, BigInteger excess) {}

  private final CostGraph source;
  private final Effort effort;

  /** Each node's distance to the target, with the part alone. */
  private final BigInteger[] remaining;

  private int[] classOf;

  private EqualFutures(CostGraph source, Effort effort) {
    this.source = source;
    this.effort = effort;
    this.remaining = new BigInteger[source.size()];
    this.classOf = new int[source.size()];
  }

  static CostGraph of(CostGraph source, Effort effort) throws Effort.Spent {
    EqualFutures futures = new EqualFutures(source, effort);
    effort.spend(200 * (source.size() + source.edgeCount()));
    futures.measure();
    return futures.quotient(futures.refine());
  }

  /** Returns the edge by which a member does what its class does by the given one. */
  static Edge match(CostGraph.OfClasses classes, int member, Edge edge) {
    int[] classOf = classes.classOf();
    BigInteger wanted =
        excess(classes.kept()[classOf[member]], edge.way().get(0), classes.remaining());
    return classes.sources().get(0).edges().get(member).stream()
        .filter(
            own ->
                classOf[own.head()] == edge.head()
                    && Arrays.equals(own.need(), edge.need())
                    && excess(member, own, classes.remaining()).equals(wanted))
        .findFirst()
        .orElseThrow();
  }

  private static BigInteger excess(int tail, Edge edge, BigInteger[] remaining) {
    return edge.cost().add(remaining[edge.head()]).subtract(remaining[tail]);
  }

  private void measure() {
    List<List<Reached>> into =
        Stream.<List<Reached>>generate(ArrayList::new).limit(source.size()).toList();
    for (int node = 0; node < source.size(); node++) {
      for (Edge edge : source.edges().get(node)) {
        into.get(edge.head()).add(new Reached(node, edge.cost()));
      }
    }
    Arrays.fill(classOf, DEAD);
    PriorityQueue<Reached> open = new PriorityQueue<>(Comparator.comparing(Reached::cost));
    open.add(new Reached(source.target(), BigInteger.ZERO));
    while (!open.isEmpty()) {
      Reached next = open.remove();
      if (classOf[next.node] == DEAD) {
        classOf[next.node] = 0;
        remaining[next.node] = next.cost;
        into.get(next.node)
            .forEach(tail -> open.add(new Reached(tail.node, next.cost.add(tail.cost))));
      }
    }
  }

  /**
   * Splits the classes until they are stable, and returns their number. The target ends up alone,
   * as only it has no edge without excess.
   */
  private int refine() throws Effort.Spent {
    Map<Step, Integer> steps = new HashMap<>();
    long[][] stepsAndHeads = new long[source.size()][];
    Arrays.setAll(
        stepsAndHeads,
        node ->
            livingEdges(node)
                .mapToLong(
                    edge ->
                        (long)
                                    numberOf(
                                        new Step(
                                            LongArrayList.wrap(edge.need()),
                                            excess(node, edge, remaining)),
                                        steps)
                                << 32
                            | edge.head())
                .toArray());
    int count = splitBy(node -> source.label(node));
    for (int before = 0; before < count; ) {
      effort.spend(60L * source.size() + 10 * source.edgeCount());
      before = count;
      count =
          splitBy(
              node -> {
                long[] future = stepsAndHeads[node].clone();
                Arrays.setAll(future, i -> future[i] >>> 32 << 32 | classOf[(int) future[i]]);
                Arrays.sort(future);
                return Arrays.stream(future).distinct().toArray();
              });
    }
    return count;
  }

  private int splitBy(IntFunction<long[]> signature) {
    Map<LongList, Integer> classes = new HashMap<>();
    int[] finer = classOf.clone();
    for (int node = 0; node < finer.length; node++) {
      if (classOf[node] != DEAD) {
        LongList key = new LongArrayList(signature.apply(node));
        key.add(classOf[node]);
        finer[node] = numberOf(key, classes);
      }
    }
    classOf = finer;
    return classes.size();
  }

  /** Each class keeps the member that is nearest to the target, so that all costs stay positive. */
  private CostGraph quotient(int count) {
    int[] kept = new int[count];
    Arrays.fill(kept, -1);
    for (int node = 0; node < source.size(); node++) {
      int own = classOf[node];
      if (own != DEAD && (kept[own] < 0 || remaining[node].compareTo(remaining[kept[own]]) < 0)) {
        kept[own] = node;
      }
    }
    IntFunction<BigInteger> surplus =
        node -> remaining[node].subtract(remaining[kept[classOf[node]]]);
    List<List<Edge>> edges =
        Arrays.stream(kept)
            .mapToObj(
                node ->
                    livingEdges(node)
                        .filter(edge -> classOf[edge.head()] != classOf[node])
                        .map(
                            edge ->
                                new Edge(
                                    classOf[edge.head()],
                                    edge.need(),
                                    edge.cost().add(surplus.apply(edge.head())),
                                    List.of(edge)))
                        .toList())
            .toList();
    return new CostGraph(
        source.border(),
        Arrays.stream(kept).mapToObj(source.nodes()::get).toList(),
        edges,
        classOf[source.start()],
        classOf[source.target()],
        source.offset().add(surplus.apply(source.start())),
        new CostGraph.OfClasses(List.of(source), classOf, remaining, kept));
  }

  private Stream<Edge> livingEdges(int node) {
    return source.edges().get(node).stream().filter(edge -> classOf[edge.head()] != DEAD);
  }

  private static <K> int numberOf(K key, Map<K, Integer> numbers) {
    return numbers.computeIfAbsent(key, unused -> numbers.size());
  }
}
