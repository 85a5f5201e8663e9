package org.tokenjump.check.certificate;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;

/**
 * A graph from which rules take vertices, such that a largest independent set of what is left gives
 * one of the whole.
 */
final class Shrinking {
  private final Int2ObjectOpenHashMap<IntOpenHashSet> around;

  /**
   * A vertex that the rules have taken; or one of degree 2, the neighbour that stands for both of
   * its own, and the other one.
   */
  private final List<int[]> steps = new ArrayList<>();

  private Shrinking(int[] vertices, IntFunction<int[]> neighbours) {
    around = new Int2ObjectOpenHashMap<>(vertices.length);
    Arrays.stream(vertices).forEach(vertex -> around.put(vertex, new IntOpenHashSet(4)));
    for (int vertex : vertices) {
      for (int neighbour : neighbours.apply(vertex)) {
        if (around.containsKey(neighbour)) {
          around.get(vertex).add(neighbour);
        }
      }
    }
  }

  static Shrinking of(Graph graph, int[] vertices) {
    return new Shrinking(vertices, graph::neighbours);
  }

  /** A fresh copy on some of the vertices. */
  Shrinking on(int[] vertices) {
    return new Shrinking(vertices, vertex -> around.get(vertex).toIntArray());
  }

  Shrinking without(int... vertices) {
    Shrinking copy = on(vertices());
    Arrays.stream(vertices).forEach(copy::delete);
    return copy;
  }

  /** What is left for the others when this vertex is in the set. */
  Shrinking beside(int vertex) {
    Shrinking copy = without(around.get(vertex).toIntArray());
    copy.delete(vertex);
    return copy;
  }

  int[] vertices() {
    int[] vertices = around.keySet().toIntArray();
    Arrays.sort(vertices);
    return vertices;
  }

  IntSet neighbours(int vertex) {
    return around.get(vertex);
  }

  /** All of the graph, for comparing it in full. */
  IntList describe() {
    IntArrayList text = new IntArrayList();
    for (int vertex : vertices()) {
      text.add(~vertex);
      around
          .get(vertex)
          .intStream()
          .filter(neighbour -> neighbour > vertex)
          .sorted()
          .forEach(text::add);
    }
    return text;
  }

  long bytes() {
    return around.values().stream().mapToLong(row -> 96 + 8L * row.size()).sum();
  }

  void delete(int vertex) {
    around.remove(vertex).forEach(neighbour -> around.get(neighbour).remove(vertex));
  }

  /** Returns how many vertices a set gains when it is lifted. */
  int gain() {
    return steps.size();
  }

  void lift(IntSet set) {
    for (int i = steps.size() - 1; i >= 0; i--) {
      int[] step = steps.get(i);
      set.add(step.length > 1 && set.contains(step[1]) ? step[2] : step[0]);
    }
  }

  /** No rule trades a pinned vertex, so this holds whichever of those a set must have or lack. */
  void shrink(IntPredicate pinned, Budget budget) {
    for (int before = -1; before != around.size(); ) {
      before = around.size();
      for (int vertex : vertices()) {
        budget.check();
        if (around.containsKey(vertex) && !pinned.test(vertex)) {
          reduce(vertex, pinned);
        }
      }
    }
  }

  private void reduce(int vertex, IntPredicate pinned) {
    int[] row = around.get(vertex).toIntArray();
    if (row.length > 2 || Arrays.stream(row).anyMatch(pinned)) {
      if (isUnconfined(vertex, pinned)) {
        delete(vertex);
      }
      return;
    }
    delete(vertex);
    if (row.length < 2 || around.get(row[0]).contains(row[1])) {
      // Its neighbours form a clique, so it can replace whichever of them a set has.
      Arrays.stream(row).forEach(this::delete);
      steps.add(new int[] {vertex});
    } else {
      // Some largest set has it, or both of its neighbours.
      for (int neighbour : around.get(row[1]).toIntArray()) {
        around.get(row[0]).add(neighbour);
        around.get(neighbour).add(row[0]);
      }
      delete(row[1]);
      steps.add(new int[] {vertex, row[0], row[1]});
    }
  }

  /**
   * Xiao and Nagamochi's test. Suppose that every largest set has the vertex, and so all that is
   * forced from it. A rival beside just one of those could replace it, unless a neighbour of its
   * own is in the set: if only one can be, that is forced too.
   */
  private boolean isUnconfined(int vertex, IntPredicate pinned) {
    Int2IntOpenHashMap covered = new Int2IntOpenHashMap();
    IntArrayList rivals = new IntArrayList();
    for (int forced = vertex; forced >= 0; ) {
      covered.addTo(forced, 1);
      around
          .get(forced)
          .forEach(
              neighbour -> {
                if (covered.addTo(neighbour, 1) == 0 && !pinned.test(neighbour)) {
                  rivals.add(neighbour);
                }
              });
      forced = -1;
      for (int rival : rivals.toIntArray()) {
        int[] escapes = covered.get(rival) == 1 ? twoUncovered(rival, covered) : new int[2];
        if (escapes.length == 0) {
          return true;
        }
        forced = escapes.length == 1 && !pinned.test(escapes[0]) ? escapes[0] : forced;
      }
    }
    return false;
  }

  private int[] twoUncovered(int vertex, Int2IntOpenHashMap covered) {
    IntArrayList found = new IntArrayList(2);
    for (IntIterator all = around.get(vertex).iterator(); all.hasNext() && found.size() < 2; ) {
      int neighbour = all.nextInt();
      if (!covered.containsKey(neighbour)) {
        found.add(neighbour);
      }
    }
    return found.toIntArray();
  }

  List<Shrinking> components() {
    List<Shrinking> components = new ArrayList<>();
    IntSet seen = new IntOpenHashSet();
    for (int first : vertices()) {
      IntArrayList found = seen.add(first) ? IntArrayList.of(first) : new IntArrayList();
      for (int i = 0; i < found.size(); i++) {
        around.get(found.getInt(i)).intStream().filter(seen::add).forEach(found::add);
      }
      if (!found.isEmpty()) {
        components.add(on(found.toIntArray()));
      }
    }
    components.sort(Comparator.comparingInt(component -> component.around.size()));
    return components;
  }
}
