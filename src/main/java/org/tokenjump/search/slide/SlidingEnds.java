package org.tokenjump.search.slide;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.Arrays;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.search.engine.Occupancy;
import org.tokenjump.search.shorten.Peephole;

/** Both ends as they slide towards each other, with the moves that each has made. */
final class SlidingEnds {
  private final Budget budget;
  private final Occupancy[] sets;
  private final IntArrayList[] logs = {new IntArrayList(), new IntArrayList()};

  /** The vertices that just one side holds. */
  private final IntLinkedOpenHashSet differing = new IntLinkedOpenHashSet();

  /** Side 0 is the start, and side 1 the target. */
  SlidingEnds(Instance instance, Budget budget) {
    budget.reserve(48L * instance.graph().vertexCount());
    Graph graph = instance.graph();
    this.budget = budget;
    this.sets =
        new Occupancy[] {
          new Occupancy(graph, instance.start()), new Occupancy(graph, instance.target())
        };
    Arrays.stream(instance.leaving()).forEach(differing::add);
    Arrays.stream(instance.arriving()).forEach(differing::add);
  }

  Occupancy set(int side) {
    return sets[side];
  }

  int difference() {
    return differing.size();
  }

  /** Each vertex where the sides differ, in turn. */
  int nextDiffering() {
    int vertex = differing.firstInt();
    differing.addAndMoveToLast(vertex);
    return vertex;
  }

  /** The two vertices must be adjacent. */
  boolean canSlide(int side, int from, int to) {
    return sets[side].contains(from) && sets[side].blockers(to) == 1;
  }

  void slide(int side, int from, int to) {
    budget.reserve(64);
    logs[side].add(from);
    logs[side].add(to);
    shift(side, from, to);
  }

  /** A mark for {@link #undo}. */
  int mark(int side) {
    return logs[side].size();
  }

  void undo(int side, int mark) {
    while (logs[side].size() > mark) {
      int to = logs[side].popInt();
      shift(side, to, logs[side].popInt());
      budget.release(64);
    }
  }

  long work() {
    return sets[0].work() + sets[1].work();
  }

  /** The whole way, once the sides have met. */
  MoveList moves() {
    MoveList.Builder moves = new MoveList.Builder();
    for (int i = 0; i < logs[0].size(); i += 2) {
      moves.move(logs[0].getInt(i), logs[0].getInt(i + 1));
    }
    for (int i = logs[1].size(); i > 0; i -= 2) {
      moves.move(logs[1].getInt(i - 1), logs[1].getInt(i - 2));
    }
    return Peephole.cutLoops(moves.build());
  }

  private void shift(int side, int from, int to) {
    sets[side].move(from, to);
    toggle(from);
    toggle(to);
  }

  private void toggle(int vertex) {
    if (!differing.remove(vertex)) {
      differing.add(vertex);
    }
  }
}
