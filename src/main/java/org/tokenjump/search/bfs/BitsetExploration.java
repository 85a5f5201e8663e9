package org.tokenjump.search.bfs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.search.engine.Bits;
import org.tokenjump.search.engine.StateTable;

/**
 * Explores states that are whole bitsets, on one thread. States are numbered as they are reached,
 * so the table is also the queue, and a layer is a range of numbers. That is quicker than {@link
 * SharedHalves}, but a state takes a bit for each vertex.
 */
final class BitsetExploration implements Exploration {
  private static final long STEP_WORK = 20_000;

  private record Range(int begin, int end) {
    boolean holds(long state) {
      return begin <= state && state < end;
    }
  }

  /** The key of a state is its number, or -1 if it is new and the cursor does not add states. */
  private record Numbering(StateTable table, long[] state, boolean adds)
      implements StateCode.Cursor {
    @Override
    public long[] visit(long key) {
      return table.read((int) key, state);
    }

    @Override
    public long keyAfter(int from, int rankBefore, int to, int rankAfter) {
      Bits.flip(state, from);
      Bits.flip(state, to);
      int number = adds ? table.add(state) : table.indexOf(state);
      Bits.flip(state, from);
      Bits.flip(state, to);
      return number;
    }
  }

  private final int words;
  private final boolean slides;
  private final StateTable table;
  private final Expander adding;
  private final Expander finding;
  private final Successors successors;
  private final List<List<Range>> layers = new ArrayList<>();

  /** So many states of the growing side's frontier are expanded. */
  private int expanded;

  private int layerBegin;
  private int meeting = -1;
  private long work;

  BitsetExploration(Graph graph, List<int[]> ends, boolean slides, Budget budget) {
    this.words = Bits.words(graph.vertexCount());
    this.slides = slides;
    this.table = new StateTable(words, budget);
    this.successors = new Successors(budget);
    Neighbourhoods rows = new Neighbourhoods(graph, budget);
    this.adding =
        new MultiWordExpander(
            rows, ends.get(0).length, slides, new Numbering(table, new long[words], true));
    this.finding =
        new MultiWordExpander(
            rows, ends.get(0).length, slides, new Numbering(table, new long[words], false));
    for (int[] end : ends) {
      table.add(Bits.of(graph.vertexCount(), end));
      layers.add(new ArrayList<>(List.of(new Range(layerBegin++, layerBegin))));
    }
  }

  @Override
  public boolean expand(int side) {
    Range frontier = frontier(side);
    Range opposite = layers.size() == 1 ? new Range(0, 0) : frontier(1 - side);
    for (long until = work + STEP_WORK;
        work < until && !hasMet() && frontier.holds(frontier.begin + expanded); ) {
      int state = frontier.begin + expanded++;
      successors.size = 0;
      work +=
          adding.expand(state, slides ? 0 : table.note(state), successors)
              + (24 + 4L * words) * successors.size;
      for (int i = 0; i < successors.size; i++) {
        int next = (int) successors.keys[i];
        meeting = opposite.holds(next) ? next : meeting;
        // All moves of the token that has just jumped lead to states that are known now.
        table.addToNote(next, (1L << successors.ranks[i]) & Long.MAX_VALUE);
      }
    }
    boolean isDone = !hasMet() && !frontier.holds(frontier.begin + expanded);
    if (isDone) {
      layers.get(side).add(new Range(layerBegin, table.size()));
      layerBegin = table.size();
      expanded = 0;
    }
    return isDone;
  }

  private Range frontier(int side) {
    return layers.get(side).get(depth(side));
  }

  @Override
  public int depth(int side) {
    return layers.get(side).size() - 1;
  }

  @Override
  public long frontierSize(int side) {
    return frontier(side).end - (long) frontier(side).begin;
  }

  @Override
  public long states() {
    return table.size();
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public boolean hasMet() {
    return meeting >= 0;
  }

  @Override
  public MoveList movesBetweenEnds(int growing) {
    return MoveList.copyOf(
        Moves.inTurn(
            List.of(
                movesToEnd(0, depth(0) + 1 - growing).reversed(),
                movesToEnd(1, depth(1) + growing))));
  }

  private MoveList movesToEnd(int side, int distance) {
    // A search that has filled its memory must still list its moves.
    Successors neighbours = new Successors(Budget.unlimited());
    MoveList.Builder moves = new MoveList.Builder();
    for (int depth = distance - 1, state = meeting; depth >= 0; depth--) {
      neighbours.size = 0;
      finding.expand(state, 0, neighbours);
      long[] before = table.state(state);
      state =
          (int)
              Arrays.stream(neighbours.keys, 0, neighbours.size)
                  .filter(layers.get(side).get(depth)::holds)
                  .findFirst()
                  .orElseThrow();
      long[] after = table.state(state);
      moves.move(Bits.firstMissing(before, after), Bits.firstMissing(after, before));
    }
    return moves.build();
  }
}
