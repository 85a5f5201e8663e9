package org.tokenjump.search.engine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.tokenjump.model.Graph;

/** An independent set that changes, with the number of members beside each vertex. */
public final class Occupancy {
  private final Graph graph;
  private final long[] bits;
  private final int[] blockers;
  private int size;
  private long work;

  public Occupancy(Graph graph, int[] members) {
    this.graph = graph;
    this.bits = new long[Bits.words(graph.vertexCount())];
    this.blockers = new int[graph.vertexCount()];
    for (int member : members) {
      add(member);
    }
  }

  public int size() {
    return size;
  }

  public boolean contains(int vertex) {
    return Bits.get(bits, vertex);
  }

  public int blockers(int vertex) {
    return blockers[vertex];
  }

  public boolean isFree(int vertex) {
    return blockers[vertex] == 0 && !contains(vertex);
  }

  /**
   * Whether the set keeps at least this many tokens if the vertex enters and its blockers leave.
   */
  public boolean admits(int vertex, int tokens) {
    return blockers[vertex] <= size - tokens + 1 && !contains(vertex);
  }

  /** The members as a live view. */
  public long[] bits() {
    return bits;
  }

  /** The array accesses made so far. */
  public long work() {
    return work;
  }

  public void add(int vertex) {
    change(vertex, 1);
  }

  public void remove(int vertex) {
    change(vertex, -1);
  }

  public void move(int from, int to) {
    remove(from);
    add(to);
  }

  /** Replaces the list's contents with the members beside the vertex. */
  public void findBlockers(int vertex, IntArrayList into) {
    into.clear();
    int[] around = graph.neighbours(vertex);
    int i = 0;
    for (; into.size() < blockers[vertex]; i++) {
      if (contains(around[i])) {
        into.add(around[i]);
      }
    }
    work += i;
  }

  /** Adds a vertex, and removes its blockers, which it leaves in the list. */
  public void enter(int vertex, IntArrayList evicted) {
    findBlockers(vertex, evicted);
    for (int i = 0; i < evicted.size(); i++) {
      remove(evicted.getInt(i));
    }
    add(vertex);
  }

  /** Becomes another set, touching only the difference. */
  public void become(long[] state) {
    Bits.forEachMissing(bits, state, this::remove);
    Bits.forEachMissing(state, bits, this::add);
    work += 2L * bits.length;
  }

  private void change(int vertex, int by) {
    Bits.flip(bits, vertex);
    size += by;
    int[] around = graph.neighbours(vertex);
    for (int neighbour : around) {
      blockers[neighbour] += by;
    }
    work += around.length + 4;
  }
}
