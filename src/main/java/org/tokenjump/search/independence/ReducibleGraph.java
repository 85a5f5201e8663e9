package org.tokenjump.search.independence;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.search.engine.Marks;

/**
 * Rules that shrink a graph and keep track of its independence number: isolated vertices, folding
 * at degree 2, and the unconfined vertices of Xiao and Nagamochi. No rule exchanges a pinned
 * vertex, so they hold whichever of those a set is required to have or to lack.
 */
final class ReducibleGraph {
  private final BitSet pinned;
  private final Effort effort;

  /** A row may still list vertices that are gone. It is replaced, and never written to. */
  private final int[][] rows;

  private final int[] degree;
  private final boolean[] gone;
  private final IntArrayList thin = new IntArrayList();
  private final IntArrayList taken = new IntArrayList();
  private final IntArrayList folds = new IntArrayList();
  private final Marks near;
  private final Marks nearTwice;
  private final IntArrayList rivals = new IntArrayList();
  private final IntArrayList scratch = new IntArrayList();
  private long work;

  ReducibleGraph(Graph graph, Effort effort) {
    this(graph, new BitSet(), effort);
  }

  ReducibleGraph(Graph graph, BitSet pinned, Effort effort) {
    int n = graph.vertexCount();
    this.pinned = pinned;
    this.effort = effort;
    this.rows = new int[n][];
    this.degree = new int[n];
    this.gone = new boolean[n];
    this.near = new Marks(n);
    this.nearTwice = new Marks(n);
    for (int v = 0; v < n; v++) {
      rows[v] = graph.neighbours(v);
      degree[v] = rows[v].length;
      if (degree[v] <= 2) {
        thin.add(v);
      }
    }
    work = 200 + 8L * n;
  }

  /** Keeps the vertex out of the set. */
  ReducibleGraph delete(int vertex) {
    if (!gone[vertex]) {
      gone[vertex] = true;
      for (int neighbour : rows[vertex]) {
        if (--degree[neighbour] <= 2 && !gone[neighbour]) {
          thin.add(neighbour);
        }
      }
      work += 4 + 2L * rows[vertex].length;
    }
    return this;
  }

  /** Puts a vertex into the set. None of its neighbours may be there. */
  ReducibleGraph take(int vertex) {
    taken.add(vertex);
    delete(vertex);
    for (int neighbour : rows[vertex]) {
      delete(neighbour);
    }
    return this;
  }

  Core core() throws Effort.Spent {
    peelThin();
    // Round and round, until every vertex has been looked at since the last change.
    for (int v = 0, quiet = 0; quiet < rows.length; v = v + 1 == rows.length ? 0 : v + 1) {
      quiet++;
      if (!gone[v] && !pinned.get(v) && unconfined(v)) {
        delete(v);
        peelThin();
        quiet = 0;
      }
      settleWork();
    }
    return remainder();
  }

  private void settleWork() throws Effort.Spent {
    effort.spend(work + 1);
    work = 0;
  }

  private void peelThin() throws Effort.Spent {
    while (!thin.isEmpty()) {
      int vertex = thin.popInt();
      if (gone[vertex] || degree[vertex] > 2 || pinned.get(vertex)) {
        continue;
      }
      int[] around = liveRow(vertex);
      if (around.length > 0 && (pinned.get(around[0]) || pinned.get(around[around.length - 1]))) {
        continue;
      }
      if (around.length < 2 || adjacent(around[0], around[1])) {
        take(vertex);
      } else {
        boolean firstLivesOn = degree[around[0]] >= degree[around[1]];
        fold(vertex, around[firstLivesOn ? 0 : 1], around[firstLivesOn ? 1 : 0]);
      }
      settleWork();
    }
  }

  /** Some largest set has the middle vertex or both its neighbours, so those two become one. */
  private void fold(int middle, int kept, int absorbed) {
    folds.add(middle);
    folds.add(kept);
    folds.add(absorbed);
    delete(middle);
    int[] joining = liveRow(absorbed);
    delete(absorbed);
    int[] own = liveRow(kept);
    near.clear();
    for (int neighbour : own) {
      near.add(neighbour);
    }
    scratch.clear();
    scratch.addElements(0, own);
    for (int neighbour : joining) {
      if (!near.contains(neighbour)) {
        scratch.add(neighbour);
        int[] row = rows[neighbour].clone();
        int at = 0;
        while (row[at] != absorbed) {
          at++;
        }
        row[at] = kept;
        rows[neighbour] = row;
        degree[neighbour]++;
        work += 8 + row.length;
      }
    }
    rows[kept] = scratch.toIntArray();
    degree[kept] = scratch.size();
    thin.add(kept);
    work += 30 + 2L * scratch.size();
  }

  /**
   * Suppose that every largest set holds the vertex, and so all that is derived from it. A rival,
   * which is beside just one of those, could replace that one unless another of its neighbours is
   * in the set. If only one can be, it is; if none can, the supposition was wrong.
   */
  private boolean unconfined(int vertex) {
    near.clear();
    nearTwice.clear();
    rivals.clear();
    for (int held = vertex; held >= 0; ) {
      suppose(held);
      held = -1;
      for (int i = 0; i < rivals.size(); i++) {
        int rival = rivals.getInt(i);
        int escape = nearTwice.contains(rival) ? rival : onlyEscape(rival);
        if (escape < 0) {
          return true;
        }
        if (escape != rival && !pinned.get(escape)) {
          held = escape;
        }
      }
    }
    return false;
  }

  private void suppose(int held) {
    near.add(held);
    for (int neighbour : liveRow(held)) {
      if (!near.add(neighbour)) {
        nearTwice.add(neighbour);
      } else if (!pinned.get(neighbour)) {
        rivals.add(neighbour);
      }
    }
    work += 8 + 3L * degree[held];
  }

  /** The rival's one neighbour that is not near; -1 if there is none, and itself if several. */
  private int onlyEscape(int rival) {
    int escape = -1;
    for (int neighbour : liveRow(rival)) {
      work += 2;
      if (!near.contains(neighbour)) {
        if (escape >= 0) {
          return rival;
        }
        escape = neighbour;
      }
    }
    return escape;
  }

  private boolean adjacent(int first, int second) {
    int sought = degree[first] <= degree[second] ? second : first;
    int[] row = liveRow(sought == second ? first : second);
    work += row.length;
    for (int neighbour : row) {
      if (neighbour == sought) {
        return true;
      }
    }
    return false;
  }

  private int[] liveRow(int vertex) {
    if (rows[vertex].length > degree[vertex]) {
      int[] live = new int[degree[vertex]];
      int size = 0;
      for (int neighbour : rows[vertex]) {
        if (!gone[neighbour]) {
          live[size++] = neighbour;
        }
      }
      work += 8 + rows[vertex].length;
      rows[vertex] = live;
    }
    return rows[vertex];
  }

  private Core remainder() throws Effort.Spent {
    int[] position = new int[rows.length];
    int[] origin = new int[rows.length];
    int size = 0;
    for (int v = 0; v < rows.length; v++) {
      if (!gone[v]) {
        position[v] = size;
        origin[size++] = v;
      }
    }
    GraphBuilder builder = new GraphBuilder();
    for (int i = 0; i < size; i++) {
      for (int neighbour : rows[origin[i]]) {
        if (neighbour > origin[i] && !gone[neighbour]) {
          builder.add(i, position[neighbour]);
        }
      }
      work += 20 + 10L * degree[origin[i]];
    }
    settleWork();
    return new Core(builder.build(size), Arrays.copyOf(origin, size), taken, folds);
  }
}
