package org.tokenjump.check.certificate;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;

/** The invariant "the state lies within one of these sets". */
final class ClosedSets {
  private final Statements in;
  private final Instance instance;
  private final Budget budget;
  private final List<BitSet> sets = new ArrayList<>();
  private final Set<BitSet> listed = new HashSet<>();

  /** This maps a set and a vertex that enters it to the set that holds the result. */
  private final Long2IntOpenHashMap hints = new Long2IntOpenHashMap();

  private ClosedSets(Statements in, Instance instance, Budget budget) {
    this.in = in;
    this.instance = instance;
    this.budget = budget;
  }

  static Proven check(Statements in, Instance instance, Budget budget) {
    ClosedSets invariant = new ClosedSets(in, in.from(instance), budget);
    invariant.read();
    IntStream.range(0, invariant.sets.size()).forEach(invariant::checkClosed);
    return invariant.reason();
  }

  private void read() {
    add(bitsOf(instance.start()));
    for (in.next(); in.is("set") || in.is("into"); in.next()) {
      int parent = in.number(sets.size());
      int vertex = in.vertex();
      budget.reserve(32);
      in.require(!hints.containsKey(key(parent, vertex)), "this entry is given twice");
      hints.put(key(parent, vertex), in.is("set") ? sets.size() : in.number(sets.size()));
      if (in.is("set")) {
        add(entered(sets.get(parent), vertex));
      }
    }
  }

  /** Adds the set, with the further vertices that the line names. */
  private void add(BitSet set) {
    Arrays.stream(in.vertices()).forEach(set::set);
    budget.reserve(96 + instance.graph().vertexCount() / 8);
    in.require(listed.add(set), "this set is listed twice");
    in.require(
        !Arrays.stream(instance.target()).allMatch(set::get), "this set holds the other end");
    sets.add(set);
  }

  private void checkClosed(int index) {
    BitSet set = sets.get(index);
    int[] blockers = new int[instance.graph().vertexCount()];
    set.stream()
        .forEach(
            member -> {
              for (int neighbour : instance.graph().neighbours(member)) {
                blockers[neighbour]++;
              }
            });
    int slack = set.cardinality() - instance.tokens();
    for (int vertex = 0; vertex < blockers.length; vertex++) {
      if (!set.get(vertex) && blockers[vertex] <= slack + 1) {
        budget.check();
        BitSet result = entered(set, vertex);
        if (hints.containsKey(key(index, vertex))) {
          result.andNot(sets.get(hints.get(key(index, vertex))));
        }
        if (!(hints.containsKey(key(index, vertex)) ? result.isEmpty() : listed.contains(result))) {
          throw in.refusal("a jump leads out of the sets, from set " + index);
        }
      }
    }
  }

  private BitSet entered(BitSet set, int vertex) {
    BitSet result = (BitSet) set.clone();
    for (int neighbour : instance.graph().neighbours(vertex)) {
      result.clear(neighbour);
    }
    result.set(vertex);
    return result;
  }

  /** With slack, a token can leave a vertex that all sets have. */
  private Proven reason() {
    BitSet always = bitsOf(instance.start());
    BitSet never = new BitSet();
    never.set(0, instance.graph().vertexCount());
    for (BitSet set : sets) {
      always.and(set.cardinality() == instance.tokens() ? set : new BitSet());
      never.andNot(set);
    }
    return Proven.no(always, never);
  }

  static BitSet bitsOf(int... vertices) {
    BitSet set = new BitSet();
    Arrays.stream(vertices).forEach(set::set);
    return set;
  }

  private static long key(int set, int vertex) {
    return (long) set << Integer.SIZE | vertex;
  }
}
