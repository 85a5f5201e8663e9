package org.tokenjump.search.phases;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.search.engine.Bits;
import org.tokenjump.search.engine.Occupancy;

/** Lists the sets of tokens that one phase of jumps can lead to. They may be exponentially many. */
final class OnePhase {
  /** Takes a set and the number of moves that lead to it, and returns whether to go on. */
  interface Visitor {
    boolean visit(long[] set, int moves);
  }

  private final Graph graph;
  private final boolean slides;
  private final Occupancy before;
  private final Occupancy landed;
  private final long[] after;
  private final IntArrayList free = new IntArrayList();
  private int[] tokens = new int[0];
  private long work;

  OnePhase(Graph graph, boolean slides) {
    this.graph = graph;
    this.slides = slides;
    this.before = new Occupancy(graph, new int[0]);
    this.landed = new Occupancy(graph, new int[0]);
    this.after = new long[Bits.words(graph.vertexCount())];
  }

  long work() {
    return work + before.work() + landed.work();
  }

  /** Returns whether all were listed. */
  boolean forEach(long[] set, Visitor visitor) {
    before.become(set);
    System.arraycopy(set, 0, after, 0, after.length);
    tokens = Bits.members(set);
    free.clear();
    IntStream.range(0, slides ? 0 : graph.vertexCount()).filter(before::isFree).forEach(free::add);
    work += 64 + 2L * graph.vertexCount();
    return choose(0, 0, 0, visitor);
  }

  /** Returns the moves through sets that each follow the one before in one phase. */
  MoveList through(List<long[]> sets) {
    return MoveList.copyOf(
        Moves.inTurn(
            IntStream.range(1, sets.size())
                .<Moves>mapToObj(i -> between(sets.get(i - 1), sets.get(i)))
                .toList()));
  }

  /**
   * Returns the moves of the phase between two sets. A token that is beside an arrival must make
   * it.
   */
  private MoveList between(long[] from, long[] to) {
    before.become(from);
    MoveList.Builder moves = new MoveList.Builder();
    IntArrayList blockers = new IntArrayList();
    IntArrayList unblocked = new IntArrayList();
    long[] settled = to.clone();
    Bits.forEachMissing(
        to,
        from,
        arrival -> {
          before.findBlockers(arrival, blockers);
          if (blockers.isEmpty()) {
            unblocked.add(arrival);
          } else {
            Bits.set(settled, blockers.getInt(0));
            moves.move(blockers.getInt(0), arrival);
          }
        });
    Bits.forEachMissing(from, settled, token -> moves.move(token, unblocked.popInt()));
    return moves.build();
  }

  /** Any token may take a free vertex, so those are given out in ascending order. */
  private boolean choose(int index, int nextFree, int moves, Visitor visitor) {
    if (index == tokens.length) {
      work += 40 + 4L * after.length;
      return visitor.visit(after, moves);
    }
    boolean going = choose(index + 1, nextFree, moves, visitor);
    for (int neighbour : graph.neighbours(tokens[index])) {
      going =
          going
              && (before.blockers(neighbour) > 1
                  || jump(index, neighbour, nextFree, moves, visitor));
    }
    for (int i = nextFree; going && i < free.size(); i++) {
      going = jump(index, free.getInt(i), i + 1, moves, visitor);
    }
    work += 4L + graph.degree(tokens[index]) + free.size() - nextFree;
    return going;
  }

  private boolean jump(int index, int to, int nextFree, int moves, Visitor visitor) {
    if (!landed.isFree(to)) {
      return true;
    }
    landed.add(to);
    Bits.flip(after, to);
    Bits.flip(after, tokens[index]);
    boolean going = choose(index + 1, nextFree, moves + 1, visitor);
    Bits.flip(after, to);
    Bits.flip(after, tokens[index]);
    landed.remove(to);
    return going;
  }

  /**
   * Returns a plan through some sets between the ends, which may have more vertices than there are
   * tokens. A token moves only when it must, and then to the vertex that stays longest.
   */
  static MoveList throughLarger(Instance instance, List<long[]> between) {
    List<long[]> sets = new ArrayList<>(between);
    sets.add(Bits.of(instance.positions(), instance.target()));
    List<long[]> states = new ArrayList<>(List.of(Bits.of(instance.positions(), instance.start())));
    for (int time = 0; time < sets.size(); time++) {
      long[] before = states.get(time);
      long[] set = sets.get(time);
      long[] state = new long[set.length];
      Arrays.setAll(state, word -> before[word] & set[word]);
      LongArrayList vacant = new LongArrayList();
      int now = time;
      Bits.forEachMissing(
          set,
          state,
          vertex -> vacant.add((long) -lastTime(vertex, now, sets) << Integer.SIZE | vertex));
      vacant.sort(null);
      vacant
          .subList(0, instance.tokens() - Bits.count(state))
          .forEach(entry -> Bits.set(state, (int) entry));
      states.add(state);
    }
    return new OnePhase(instance.graph(), false).through(states);
  }

  private static int lastTime(int vertex, int from, List<long[]> sets) {
    int time = from;
    while (time + 1 < sets.size() && Bits.get(sets.get(time + 1), vertex)) {
      time++;
    }
    return time;
  }
}
