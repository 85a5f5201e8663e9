package org.tokenjump.search.blocks;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Moves;

/**
 * An instance whose blocks are all full, restated with one token for each block. A vertex here is a
 * layout: a way in which a block's tokens can stand. Two layouts are adjacent if they exclude each
 * other, so those of one block form a clique. Where every block is a clique already, the layouts
 * are the vertices themselves.
 */
final class Blocks {
  private final Instance original;
  private final int[] blockOfVertex;
  private final Instance instance;
  private final int[] blockOf;
  private final int[][] members;

  /**
   * These hold each layout's vertices, and the layouts one slide away. They are null if all blocks
   * are cliques.
   */
  private final int @Nullable [][] vertices;

  private final int @Nullable [][] steps;

  /** A block that cannot get to its target even on its own, or -1. */
  private final int stranded;

  private Blocks(
      Instance original,
      int[] blockOfVertex,
      Instance instance,
      int[] blockOf,
      int @Nullable [][] vertices,
      int @Nullable [][] steps,
      int stranded) {
    this.original = original;
    this.blockOfVertex = blockOfVertex;
    this.instance = instance;
    this.blockOf = blockOf;
    this.members = membersOf(blockOf, instance.tokens());
    this.vertices = vertices;
    this.steps = steps;
    this.stranded = stranded;
  }

  /** The blocks are numbered from 0, and each holds as many start tokens as it can. */
  static Blocks of(Instance original, int[] blockOfVertex, Budget budget) {
    int count = Arrays.stream(blockOfVertex).max().orElse(-1) + 1;
    if (count == original.tokens()) {
      return new Blocks(original, blockOfVertex, original, blockOfVertex, null, null, -1);
    }
    List<int[]> vertices = new ArrayList<>();
    List<int[]> steps = new ArrayList<>();
    IntArrayList blockOf = new IntArrayList();
    int[] start = new int[count];
    int[] target = new int[count];
    int stranded = -1;
    int[][] blocks = membersOf(blockOfVertex, count);
    for (int block = 0; block < count; block++) {
      Layouts layouts = Layouts.of(original, blocks[block], budget);
      int first = vertices.size();
      start[block] = first;
      target[block] = first + Math.max(0, layouts.target());
      stranded = layouts.target() < 0 ? block : stranded;
      vertices.addAll(layouts.vertices());
      for (int[] next : layouts.steps()) {
        steps.add(Arrays.stream(next).map(layout -> first + layout).toArray());
        blockOf.add(block);
      }
    }
    Graph graph = exclusions(original.graph(), vertices, budget);
    return new Blocks(
        original,
        blockOfVertex,
        new Instance(graph, start, target),
        blockOf.toIntArray(),
        vertices.toArray(int[][]::new),
        steps.toArray(int[][]::new),
        stranded);
  }

  /** Two different largest sets of one block have an edge between them too. */
  private static Graph exclusions(Graph graph, List<int[]> layouts, Budget budget) {
    IntArrayList[] holding = new IntArrayList[graph.vertexCount()];
    Arrays.setAll(holding, unused -> new IntArrayList(1));
    for (int layout = 0; layout < layouts.size(); layout++) {
      for (int vertex : layouts.get(layout)) {
        holding[vertex].add(layout);
      }
    }
    GraphBuilder builder = new GraphBuilder();
    int[] lastSeenFrom = new int[layouts.size()];
    for (int layout = 1; layout < layouts.size(); layout++) {
      budget.check();
      for (int vertex : layouts.get(layout)) {
        for (int neighbour : graph.neighbours(vertex)) {
          IntArrayList others = holding[neighbour];
          for (int i = 0; i < others.size() && others.getInt(i) < layout; i++) {
            if (lastSeenFrom[others.getInt(i)] != layout) {
              lastSeenFrom[others.getInt(i)] = layout;
              budget.reserve(16);
              builder.add(layout, others.getInt(i));
            }
          }
        }
      }
    }
    return builder.build(layouts.size());
  }

  /** The ascending members of each block. */
  static int[][] membersOf(int[] blockOf, int count) {
    IntArrayList[] lists = new IntArrayList[count];
    Arrays.setAll(lists, unused -> new IntArrayList(2));
    for (int v = 0; v < blockOf.length; v++) {
      lists[blockOf[v]].add(v);
    }
    return Arrays.stream(lists).map(IntArrayList::toIntArray).toArray(int[][]::new);
  }

  /** False if some block cannot get to its target even on its own. Then nothing else here holds. */
  boolean eachReachesItsTarget() {
    return stranded < 0;
  }

  int stranded() {
    return stranded;
  }

  Instance original() {
    return original;
  }

  /** The vertices of each block in the original graph. */
  int[][] originalBlocks() {
    return membersOf(blockOfVertex, count());
  }

  int[] verticesOf(int layout) {
    return vertices == null ? new int[] {layout} : vertices[layout];
  }

  Instance instance() {
    return instance;
  }

  Graph graph() {
    return instance.graph();
  }

  int count() {
    return members.length;
  }

  int blockOf(int layout) {
    return blockOf[layout];
  }

  int[] members(int block) {
    return members[block];
  }

  /** The layout that a state has in each block. */
  int[] byBlock(int[] state) {
    int[] placed = new int[count()];
    for (int layout : state) {
      placed[blockOf[layout]] = layout;
    }
    return placed;
  }

  /** The layouts that one move leads to. */
  int[] steps(int layout) {
    return steps != null
        ? steps[layout]
        : Arrays.stream(members[blockOf[layout]]).filter(other -> other != layout).toArray();
  }

  /** Passes on a step as a move in the original graph. */
  void move(int from, int to, Moves.Sink sink) {
    if (vertices == null) {
      sink.move(from, to);
    } else {
      sink.move(onlyIn(vertices[from], vertices[to]), onlyIn(vertices[to], vertices[from]));
    }
  }

  /**
   * The layouts after {@code from} on a shortest way over allowed ones; none if there is no way.
   */
  int[] route(int from, int to, IntPredicate allowed) {
    if (from == to || !allowed.test(to)) {
      return new int[0];
    }
    if (steps == null) {
      return new int[] {to};
    }
    Int2IntOpenHashMap parent = new Int2IntOpenHashMap(new int[] {from}, new int[] {from});
    IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
    queue.enqueue(from);
    while (!queue.isEmpty() && !parent.containsKey(to)) {
      int at = queue.dequeueInt();
      for (int next : steps[at]) {
        if (!parent.containsKey(next) && allowed.test(next)) {
          parent.put(next, at);
          queue.enqueue(next);
        }
      }
    }
    return parent.containsKey(to)
        ? IntArrays.reverse(IntStream.iterate(to, at -> at != from, parent::get).toArray())
        : new int[0];
  }

  private static int onlyIn(int[] layout, int[] other) {
    return Arrays.stream(layout)
        .filter(v -> Arrays.binarySearch(other, v) < 0)
        .findFirst()
        .orElseThrow();
  }
}
