package org.tokenjump.check.certificate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;

/**
 * The lines 'block' and 'layout'. Full blocks cover the graph, so each keeps its tokens, and each
 * move is a slide within one. A layout is a way in which the tokens of a block can stand.
 */
final class FullBlocks {
  private final Statements in;
  private final Instance instance;
  private final Budget budget;
  private final List<int[]> blocks = new ArrayList<>();
  private final List<IntSet> layouts = new ArrayList<>();

  /** This has the number of each block's first layout, and then the number of all. */
  private final IntArrayList first = IntArrayList.of(0);

  /** For each layout, these are those that have a neighbour of one of its vertices. */
  private final int[][] beside;

  FullBlocks(Statements in, Instance instance, Budget budget) {
    this.in = in;
    this.instance = instance;
    this.budget = budget;
    IntArrayList[] holding = new IntArrayList[instance.positions()];
    Independence solver = new Independence(budget);
    for (in.next(); in.is("block"); first.add(layouts.size())) {
      int[] block = in.vertices();
      in.require(
          Arrays.stream(block).allMatch(vertex -> holding[vertex] == null),
          "the block meets another");
      Deletions.requireFull(in, instance, block, solver);
      Arrays.stream(block).forEach(vertex -> holding[vertex] = new IntArrayList(1));
      blocks.add(block);
      IntSet own = new IntOpenHashSet(block);
      for (in.next(); in.is("layout"); in.next()) {
        IntSet layout = new IntOpenHashSet(in.vertices());
        in.require(own.containsAll(layout), "the layout is not within its block");
        budget.reserve(200 + 16L * layout.size());
        layout.forEach(vertex -> holding[vertex].add(layouts.size()));
        layouts.add(layout);
      }
    }
    in.require(Arrays.stream(holding).allMatch(Objects::nonNull), "a vertex is in no block");
    this.beside = new int[layouts.size()][];
    for (int layout = 0; layout < beside.length; layout++) {
      IntSet found = new IntOpenHashSet();
      layouts
          .get(layout)
          .intStream()
          .flatMap(vertex -> Arrays.stream(instance.graph().neighbours(vertex)))
          .forEach(other -> found.addAll(holding[other]));
      budget.reserve(4L * found.size());
      beside[layout] = found.toIntArray();
    }
  }

  int count() {
    return blocks.size();
  }

  int layoutCount() {
    return layouts.size();
  }

  /** Returns the layouts beside these that lie outside a part. */
  IntSet blockedBy(IntSet held, BitSet inside) {
    IntSet blocked = new IntOpenHashSet(2);
    held.forEach(
        layout -> {
          for (int other : beside[layout]) {
            if (!inside.get(other)) {
              blocked.add(other);
            }
          }
        });
    budget.reserve(100 + 8L * blocked.size());
    return blocked;
  }

  /**
   * The layouts must include all that slides lead to, unless the block can stay as it is without
   * being in the way.
   */
  CostPart.Listed part(int block) {
    int base = first.getInt(block);
    List<IntSet> own = layouts.subList(base, first.getInt(block + 1));
    BitSet inside = new BitSet();
    inside.set(base, base + own.size());
    Map<IntSet, Integer> numbers = new HashMap<>();
    IntStream.range(0, own.size()).forEach(node -> numbers.put(own.get(node), node));
    ToIntFunction<int[]> nodeOf =
        end ->
            numbers.getOrDefault(
                IntOpenHashSet.toSet(
                    Arrays.stream(blocks.get(block))
                        .filter(vertex -> Deletions.count(end, vertex) > 0)),
                -1);
    int start = nodeOf.applyAsInt(instance.start());
    int target = nodeOf.applyAsInt(instance.target());
    in.require(start >= 0 && target >= 0, "block " + block + " lacks the layout of an end");
    boolean canStay = start == target && blockedBy(IntSet.of(base + start), inside).isEmpty();
    List<CostPart.Node> nodes = new ArrayList<>();
    for (int node = 0; node < own.size(); node++) {
      budget.check();
      List<CostPart.Edge> edges = new ArrayList<>();
      for (IntSet after :
          canStay ? List.<IntSet>of() : slidesFrom(own.get(node), blocks.get(block))) {
        int head = numbers.getOrDefault(after, -1);
        in.require(head >= 0, "a slide leads out of the layouts of block " + block);
        edges.add(
            new CostPart.Edge(
                head,
                blockedBy(new IntOpenHashSet(new int[] {base + node, base + head}), inside),
                BigInteger.ONE));
      }
      IntSet held = IntSet.of(base + node);
      nodes.add(new CostPart.Node(held, blockedBy(held, inside), edges));
    }
    return new CostPart.Listed(inside, nodes, start, target, BigInteger.ZERO);
  }

  private List<IntSet> slidesFrom(IntSet layout, int[] block) {
    List<IntSet> all = new ArrayList<>();
    for (int vertex : block) {
      int[] blockers =
          layout.intStream().filter(token -> instance.graph().adjacent(vertex, token)).toArray();
      if (blockers.length == 1) {
        IntSet after = new IntOpenHashSet(layout);
        after.remove(blockers[0]);
        after.add(vertex);
        all.add(after);
      }
    }
    return all;
  }
}
