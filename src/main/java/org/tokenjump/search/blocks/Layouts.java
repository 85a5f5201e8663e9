package org.tokenjump.search.blocks;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Subinstance;
import org.tokenjump.search.engine.Bits;
import org.tokenjump.search.engine.Occupancy;
import org.tokenjump.search.engine.StateTable;

/**
 * All that the tokens of one full block reach when it stands alone. The start is layout 0. If it is
 * the target too, and blocks nothing outside, then no other is ever needed.
 *
 * @param vertices for each layout, ascending
 * @param steps for each layout, those one move away
 * @param target the target's layout, or -1 if that is out of reach
 */
record Layouts(List<int[]> vertices, List<int[]> steps, int target) {
  /** Beyond its number of vertices; the exclusions between layouts grow with the square. */
  private static final int MOST_LAYOUTS = 1024;

  static Layouts of(Instance whole, int[] block, Budget budget) {
    return budget.lend(0.5, ofTable -> of(whole, block, ofTable, budget));
  }

  private static Layouts of(Instance whole, int[] block, Budget ofTable, Budget budget) {
    Instance alone = Subinstance.of(whole, block).instance();
    Graph graph = alone.graph();
    StateTable table = new StateTable(Bits.words(block.length), ofTable);
    Occupancy set = new Occupancy(graph, alone.start());
    table.add(set.bits());
    List<int[]> vertices = new ArrayList<>();
    List<int[]> steps = new ArrayList<>();
    IntArrayList evicted = new IntArrayList();
    boolean staysPut =
        alone.misplaced() == 0
            && Arrays.stream(alone.start())
                .allMatch(v -> graph.degree(v) == whole.graph().degree(block[v]));
    for (int layout = 0; layout < table.size(); layout++) {
      if (table.size() > block.length + MOST_LAYOUTS) {
        throw BlockSearch.tooLarge();
      }
      set.become(table.state(layout));
      vertices.add(Arrays.stream(Bits.members(set.bits())).map(v -> block[v]).toArray());
      IntArrayList next = new IntArrayList();
      // The block is full, so no vertex is free, and every move is a slide.
      for (int v = 0; v < block.length && !staysPut; v++) {
        if (set.blockers(v) == 1) {
          set.enter(v, evicted);
          next.add(table.add(set.bits()));
          set.move(v, evicted.getInt(0));
        }
      }
      budget.reserve(64 + 4L * (next.size() + alone.tokens()));
      steps.add(next.toIntArray());
    }
    return new Layouts(vertices, steps, table.indexOf(Bits.of(block.length, alone.target())));
  }
}
