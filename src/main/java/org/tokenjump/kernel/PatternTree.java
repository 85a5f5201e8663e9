package org.tokenjump.kernel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import org.tokenjump.model.Graph;

/**
 * Groups vertices by pattern through partition refinement: each anchor in turn moves its neighbours
 * to a child of their node. It takes time linear in the anchors' degrees, however wide patterns
 * are.
 */
final class PatternTree {
  static final int ROOT = 0;

  private final long[] anchors;
  private final int[] nodeOf;
  private final IntArrayList parent = IntArrayList.of(ROOT);
  private final IntArrayList anchorOf = IntArrayList.of(-1);
  private final int[] members;

  PatternTree(Graph graph, Selection selection) {
    anchors = selection.anchors();
    nodeOf = new int[graph.vertexCount()];
    for (long anchor : anchors) {
      nodeOf[(int) anchor] = -1;
    }
    IntArrayList newestChild = IntArrayList.of(ROOT);
    for (int anchor = 0; anchor < anchors.length; anchor++) {
      for (int vertex : graph.neighbours((int) anchors[anchor])) {
        int node = nodeOf[vertex];
        if (node < 0) {
          continue;
        }
        if (anchorOf.getInt(newestChild.getInt(node)) != anchor) {
          newestChild.set(node, parent.size());
          parent.add(node);
          anchorOf.add(anchor);
          newestChild.add(ROOT);
        }
        nodeOf[vertex] = newestChild.getInt(node);
      }
    }
    members = new int[parent.size()];
    for (int node : nodeOf) {
      if (node >= 0) {
        members[node]++;
      }
    }
    if (!selection.cuts().isEmpty()) {
      for (int node = 0; node < members.length; node++) {
        if (members[node] > 0 && selection.deletes(pattern(node))) {
          members[node] = 0;
        }
      }
    }
  }

  int nodeCount() {
    return members.length;
  }

  /** Negative for an anchor. */
  int nodeOf(int vertex) {
    return nodeOf[vertex];
  }

  /** The size of a node's class, or 0 if the selection deletes it. */
  int survivingMembers(int node) {
    return members[node];
  }

  long[] pattern(int node) {
    LongArrayList pattern = new LongArrayList();
    for (int at = node; at != ROOT; at = parent.getInt(at)) {
      pattern.add(anchors[anchorOf.getInt(at)]);
    }
    return LongArrays.reverse(pattern.toLongArray());
  }
}
