package org.tokenjump.check.certificate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;

/**
 * The invariant "every two options of the state are a pair", for the least set of pairs that has
 * those of the start and is closed under moves. That set is too large to list, so it is worked out
 * here.
 */
final class PairClosure {
  private final Graph graph;
  private final List<int[]> cliques;
  private final int[] cliqueOf;

  /** An option that can be reached is paired with itself. */
  private final BitSet[] partners;

  private PairClosure(Graph graph, List<int[]> cliques) {
    this.graph = graph;
    this.cliques = cliques;
    this.cliqueOf = new int[graph.vertexCount()];
    this.partners = new BitSet[cliqueOf.length];
    Arrays.setAll(partners, unused -> new BitSet());
    IntStream.range(0, cliques.size())
        .forEach(
            clique ->
                Arrays.stream(cliques.get(clique)).forEach(option -> cliqueOf[option] = clique));
  }

  /** Each token of the instance stays in one of the cliques. */
  static Proven check(Statements in, Instance instance, List<int[]> cliques, Budget budget) {
    long options = instance.graph().vertexCount();
    budget.reserve(options * (64 + options / 8));
    PairClosure closure = new PairClosure(instance.graph(), cliques);
    Arrays.stream(instance.start())
        .forEach(option -> closure.partners[option] = ClosedSets.bitsOf(instance.start()));
    for (boolean grown = true; grown; ) {
      grown = false;
      for (int from = 0; from < options; from++) {
        budget.check();
        for (int to : cliques.get(closure.cliqueOf[from])) {
          grown |= to != from && closure.partners[from].get(from) && closure.move(from, to);
        }
      }
    }
    int[] apart =
        Arrays.stream(instance.target())
            .filter(one -> !Arrays.stream(instance.target()).allMatch(closure.partners[one]::get))
            .toArray();
    in.require(apart.length > 0, "every two options of the target are a pair that can be reached");
    in.next();
    return Proven.no(new BitSet(), ClosedSets.bitsOf(apart));
  }

  /**
   * Pairs the destination with all that the other tokens can have during this move. Returns whether
   * any pair is new.
   */
  private boolean move(int from, int to) {
    BitSet others = (BitSet) partners[from].clone();
    for (int neighbour : graph.neighbours(to)) {
      others.clear(neighbour);
    }
    if (partners[to].get(to) && Reach.union(others, partners[to]).equals(partners[to])) {
      return false;
    }
    for (int before = -1; before != others.cardinality(); ) {
      before = others.cardinality();
      for (int neighbour : graph.neighbours(to)) {
        if (cliqueOf[neighbour] != cliqueOf[to]
            && !narrow(others, cliques.get(cliqueOf[neighbour]))) {
          return false;
        }
      }
    }
    others.set(to);
    others.andNot(partners[to]);
    partners[to].or(others);
    others.stream().forEach(other -> partners[other].set(to));
    return !others.isEmpty();
  }

  /**
   * Returns whether a token has an option left. If it has just one, every other token is on a
   * partner of that one.
   */
  private boolean narrow(BitSet others, int[] clique) {
    int only = -1;
    for (int option : clique) {
      if (others.get(option)) {
        if (only >= 0) {
          return true;
        }
        only = option;
      }
    }
    if (only >= 0) {
      others.and(partners[only]);
    }
    return only >= 0;
  }
}
