package org.tokenjump.check.certificate;

import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;

/**
 * Lists the states that few detours reach. A move that leaves a vertex of the target is one detour,
 * and so is one that lands on none. A sequence is as long as its misplaced tokens and its detours
 * together.
 */
final class Detours {
  private record Way(long[] state, int detours) {}

  private Detours() {}

  static boolean suffice(Instance instance, boolean slides, int allowed, Budget budget) {
    BitGraph graph = new BitGraph(instance.graph(), budget);
    long[] target = graph.setOf(instance.target());
    Orders orders = new Orders(graph, target);
    Object2IntMap<long[]> fewest = new Object2IntOpenCustomHashMap<>(BitGraph.BY_BITS);
    fewest.defaultReturnValue(Integer.MAX_VALUE);
    PriorityQueue<Way> open = new PriorityQueue<>(Comparator.comparingInt(Way::detours));
    open.add(new Way(graph.setOf(instance.start()), 0));
    fewest.put(open.element().state, 0);
    while (!open.isEmpty() && !fewest.containsKey(target)) {
      Way way = open.remove();
      if (way.detours > fewest.getInt(way.state)) {
        continue;
      }
      graph.forEachMove(
          way.state,
          way.detours == allowed ? target : graph.all(),
          slides,
          (from, to) -> {
            int made =
                way.detours
                    + (BitGraph.has(target, from) ? 1 : 0)
                    + (BitGraph.has(target, to) ? 0 : 1);
            if (made <= allowed) {
              long[] next = BitGraph.after(way.state, from, to);
              if (made < fewest.getInt(next) && orders.canBegin(next, allowed - made)) {
                graph.reserveSet();
                fewest.put(next, made);
                open.add(new Way(next, made));
              }
            }
          });
    }
    return fewest.containsKey(target);
  }
}
