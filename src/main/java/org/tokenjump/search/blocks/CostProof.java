package org.tokenjump.search.blocks;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Proof;
import org.tokenjump.search.engine.Bits;
import org.tokenjump.search.independence.Effort;

/**
 * The certificate of contraction with costs: the blocks with their layouts, each merge and each
 * reduction below the parts of a star, and the star itself. A reduction comes with the matches
 * which show that it makes no way dearer.
 */
record CostProof(Blocks blocks, Star star, BigInteger bound) implements Proof {
  @Override
  public void write(Out out, Budget budget) {
    int[] listed = listLayouts(out);
    List<CostGraph> graphs = new ArrayList<>(star.parts());
    for (int i = 0; i < graphs.size(); i++) {
      graphs.addAll(graphs.get(i).origin().sources());
    }
    Collections.reverse(graphs);
    IdentityHashMap<CostGraph, Long> numbers = new IdentityHashMap<>();
    long next = blocks.count();
    for (CostGraph graph : graphs) {
      budget.check();
      if (graph.origin() instanceof CostGraph.OfBlock block) {
        numbers.put(graph, (long) blocks.blockOf(block.layouts()[0]));
        continue;
      }
      boolean isProduct = graph.origin() instanceof CostGraph.OfPairs;
      out.line(isProduct ? "merge" : "reduce");
      graph.origin().sources().forEach(source -> out.number(requireNonNull(numbers.get(source))));
      if (!isProduct) {
        writeGraph(graph, listed, out.number(graph.start()).number(graph.target()));
        writeMatches(graph, out, budget);
      }
      numbers.put(graph, next++);
    }
    out.line("star").number(bound);
    star.parts()
        .subList(0, star.centreSize())
        .forEach(part -> out.number(requireNonNull(numbers.get(part))));
  }

  /** Returns the number that each layout has in the certificate. */
  private int[] listLayouts(Out out) {
    int[] listed = new int[blocks.graph().vertexCount()];
    int[][] vertices = blocks.originalBlocks();
    out.line("blocks");
    for (int block = 0, next = 0; block < vertices.length; block++) {
      out.line("block").vertices(vertices[block]);
      for (int layout : blocks.members(block)) {
        out.line("layout").vertices(blocks.verticesOf(layout));
        listed[layout] = next++;
      }
    }
    return listed;
  }

  /**
   * An edge is written as the layouts that it may pass, which are those that block nothing beyond
   * its need.
   */
  private void writeGraph(CostGraph graph, int[] listed, Out out) {
    int[] inside = graph.border().inside();
    int[] outside = graph.border().outside();
    long[][] blocked = new long[inside.length][];
    Arrays.setAll(
        blocked,
        i ->
            Bits.of(
                outside.length,
                Arrays.stream(blocks.graph().neighbours(inside[i]))
                    .map(other -> Arrays.binarySearch(outside, other))
                    .filter(at -> at >= 0)
                    .toArray()));
    for (CostGraph.Node node : graph.nodes()) {
      out.line("node");
      Bits.forEach(node.occupied(), i -> out.number(listed[inside[i]]));
    }
    for (int tail = 0; tail < graph.size(); tail++) {
      for (CostGraph.Edge edge : graph.edges().get(tail)) {
        out.line("edge").number(tail).number(edge.head()).number(edge.cost());
        IntStream.range(0, inside.length)
            .filter(i -> Bits.within(blocked[i], edge.need()))
            .forEach(i -> out.number(listed[inside[i]]));
      }
    }
  }

  private static void writeMatches(CostGraph graph, Out out, Budget budget) {
    CostGraph source = graph.origin().sources().get(0);
    IntToLongFunction name =
        source.origin() instanceof CostGraph.OfPairs pairs
            ? node ->
                (long) pairs.leftNodes()[node] * pairs.sources().get(1).size()
                    + pairs.rightNodes()[node]
            : node -> node;
    Postponing.Waits match =
        (node, kept, more) ->
            out.line("match").number(name.applyAsLong(node)).number(kept).number(more);
    if (graph.origin() instanceof CostGraph.OfClasses classes) {
      for (int node = 0; node < source.size(); node++) {
        int own = classes.classOf()[node];
        if (own < 0) {
          out.line("dead").number(name.applyAsLong(node));
        } else {
          match.note(
              node,
              own,
              classes.remaining()[classes.kept()[own]].subtract(classes.remaining()[node]));
        }
      }
      return;
    }
    Effort effort = new Effort(budget);
    effort.allow(Long.MAX_VALUE);
    try {
      Postponing.of(source, match, effort);
    } catch (Effort.Spent spent) {
      throw new LimitReached("memory limit reached");
    }
  }
}
