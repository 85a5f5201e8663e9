package org.tokenjump.search.phases;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.search.engine.Bits;

/**
 * An independent set for the time before and after each phase, of which the first and the last are
 * the two ends. No vertex of one set is beside two of the next, or of the one before. So if each
 * set has at least k vertices, any k of each make a plan.
 */
final class Layers {
  private static final int NONE = -1;
  private static final int MANY = -2;

  private final class Layer {
    final long[] members = new long[Bits.words(graph.vertexCount())];

    /**
     * For each vertex, these have how many members are beside it, and the exclusive or of those.
     */
    final int[] beside = new int[graph.vertexCount()];

    final int[] mixed = new int[graph.vertexCount()];
    int size;

    Layer(long[] set) {
      Bits.forEach(set, this::flip);
      work += beside.length;
    }

    boolean has(int vertex) {
      return Bits.get(members, vertex);
    }

    void flip(int vertex) {
      int change = has(vertex) ? -1 : 1;
      Bits.flip(members, vertex);
      size += change;
      for (int neighbour : graph.neighbours(vertex)) {
        beside[neighbour] += change;
        mixed[neighbour] ^= vertex;
      }
      work += 8 + 4L * graph.degree(vertex);
    }
  }

  private final Instance instance;
  private final Graph graph;
  private final List<Layer> layers = new ArrayList<>();
  private long work;

  /** The schedule must not park. */
  Layers(Instance instance, Schedule schedule, Budget budget) {
    budget.reserve(9L * instance.positions() * (schedule.phases() + 1));
    this.instance = instance;
    this.graph = instance.graph();
    long[] state = Bits.of(instance.positions(), instance.start());
    layers.add(new Layer(state));
    for (int phase = 0, move = 0; phase < schedule.phases(); phase++) {
      budget.check();
      for (int end = move + schedule.sizes()[phase]; move < end; move++) {
        Bits.flip(state, schedule.moves().from(move));
        Bits.flip(state, schedule.moves().to(move));
      }
      layers.add(new Layer(state));
    }
  }

  int phases() {
    return layers.size() - 1;
  }

  long work() {
    return work;
  }

  /**
   * Returns how many vertices a set has beyond the tokens. It is negative if the set is short of
   * some.
   */
  int surplus(int time) {
    return layers.get(time).size - instance.tokens();
  }

  /** Returns about how many vertices would have to go, if the set at this time were left out. */
  int strain(int time) {
    Layer before = layers.get(time - 1);
    Layer after = layers.get(time + 1);
    int[] strain = {0};
    Bits.forEachMissing(
        before.members, after.members, vertex -> strain[0] += after.beside[vertex] > 1 ? 1 : 0);
    Bits.forEachMissing(
        after.members, before.members, vertex -> strain[0] += before.beside[vertex] > 1 ? 1 : 0);
    work += 8L * before.members.length;
    return strain[0];
  }

  /**
   * Leaves out the set at a time, and takes what is then in the way out of the set before it or the
   * one after. That must be no end.
   */
  void leaveOut(int time, boolean fromLater) {
    layers.remove(time);
    Layer giving = layers.get(fromLater ? time : time - 1);
    Layer other = layers.get(fromLater ? time - 1 : time);
    for (int vertex : Bits.members(giving.members)) {
      if (other.beside[vertex] > 1
          || (other.beside[vertex] == 1 && giving.beside[other.mixed[vertex]] > 1)) {
        giving.flip(vertex);
      }
    }
  }

  /**
   * Puts a vertex into the set at a time between the ends, if at most one other has to go for it.
   *
   * @param allowed by how many moves a swap may lengthen the plan
   */
  boolean tryEnter(int vertex, int time, int allowed) {
    Layer layer = layers.get(time);
    work += 6;
    if (layer.beside[vertex] > 1 || layer.has(vertex)) {
      return false;
    }
    Layer before = layers.get(time - 1);
    Layer after = layers.get(time + 1);
    int gone = layer.beside[vertex] == 1 ? layer.mixed[vertex] : NONE;
    gone = alsoInTheWay(alsoInTheWay(gone, vertex, layer, before), vertex, layer, after);
    work += 20;
    if (gone == MANY
        || (gone != NONE
            && presence(gone, before, after) - presence(vertex, before, after) > allowed)) {
      return false;
    }
    if (gone != NONE) {
      layer.flip(gone);
    }
    layer.flip(vertex);
    return true;
  }

  private static int presence(int vertex, Layer before, Layer after) {
    return (before.has(vertex) ? 1 : 0) + (after.has(vertex) ? 1 : 0);
  }

  /**
   * The one vertex of the next set that is beside the entering one may be beside no other member.
   */
  private static int alsoInTheWay(int gone, int vertex, Layer layer, Layer next) {
    if (next.beside[vertex] != 1) {
      return next.beside[vertex] == 0 ? gone : MANY;
    }
    int partner = next.mixed[vertex];
    int other = layer.beside[partner] == 0 ? gone : layer.mixed[partner];
    return gone == NONE || gone == other ? other : MANY;
  }

  /** No set may be short of vertices. */
  MoveList toMoves() {
    work += 60L * layers.size() * instance.tokens();
    return movesThrough(
        instance, layers.subList(1, phases()).stream().map(layer -> layer.members).toList());
  }

  /**
   * Returns a plan through some sets between the ends. A token moves only when it must, and then to
   * the vertex that stays longest.
   */
  static MoveList movesThrough(Instance instance, List<long[]> between) {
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
