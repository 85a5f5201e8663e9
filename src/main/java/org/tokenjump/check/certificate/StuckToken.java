package org.tokenjump.check.certificate;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;

/**
 * The invariant "a token stays on this vertex", where k cliques cover the graph, and so each always
 * has one token.
 */
final class StuckToken {
  private final Statements in;
  private final Budget budget;
  private final int origin;
  private final int[] cliqueOf;
  private final List<int[]> cliques = new ArrayList<>();
  private final Propagation states;

  private StuckToken(Statements in, Instance instance, Budget budget) {
    this.in = in;
    this.budget = budget;

    origin = in.vertex();
    in.require(
        Deletions.count(instance.start(), origin) != Deletions.count(instance.target(), origin),
        "the vertex must belong to just one end");
    in.next();
    CliqueLines lines = CliqueLines.read(in, instance, budget);
    cliqueOf = lines.cliqueOf();
    cliques.addAll(lines.cliques());
    states =
        new Propagation(cliqueOf.length, (vertex, test) -> lines.conflicts(vertex).allMatch(test));
    cliques.forEach(
        clique -> states.add(Arrays.stream(clique).map(vertex -> 2 * vertex).toArray()));
  }

  static Proven check(Statements in, Instance instance, Budget budget) {
    StuckToken invariant = new StuckToken(in, instance, budget);
    IntSet refuted = IntOpenHashSet.of(invariant.origin);
    while (in.is("never") || in.is("crowd")) {
      if (in.is("never")) {
        invariant.learn();
      } else {
        refuted.add(invariant.checkCrowd());
      }
    }
    for (int destination : invariant.cliques.get(invariant.cliqueOf[invariant.origin])) {
      in.require(
          refuted.contains(destination)
              || invariant.states.refutesOr(
                  new int[] {2 * invariant.origin, 2 * destination}, () -> false),
          "a move of the token is not refuted");
    }
    return Proven.no(ClosedSets.bitsOf(invariant.origin), new BitSet());
  }

  /** The first so many vertices are never occupied while the others are empty. */
  private void learn() {
    int occupied = in.number(cliqueOf.length + 1);
    int[] vertices = in.vertices();
    int[] literals =
        IntStream.range(0, vertices.length)
            .map(i -> 2 * vertices[i] + (i < occupied ? 0 : 1))
            .toArray();
    budget.reserve(48 + 4L * literals.length);
    in.require(states.refutesOr(literals, () -> false), "unit propagation does not refute this");
    states.add(Arrays.stream(literals).map(literal -> literal ^ 1).toArray());
    in.next();
  }

  /**
   * While the token moves to a vertex, some cliques have all their places in fewer holes than they
   * are. Returns that vertex.
   */
  private int checkCrowd() {
    int destination = in.vertex();
    List<int[]> holes = new ArrayList<>();
    BitSet seats = new BitSet();
    for (in.next(); in.is("hole"); in.next()) {
      int[] hole = in.vertices();
      in.require(
          hole.length > 0 && Arrays.stream(hole).noneMatch(seats::get),
          "the hole is empty, or meets another");
      Arrays.stream(hole).forEach(seats::set);
      holes.add(hole);
    }
    int[] crowd = seats.stream().map(seat -> cliqueOf[seat]).distinct().toArray();
    in.require(crowd.length > holes.size(), "the holes are no fewer than their cliques");
    in.require(
        states.refutesOr(
            new int[] {2 * origin, 2 * destination},
            () ->
                Arrays.stream(crowd)
                        .flatMap(clique -> Arrays.stream(cliques.get(clique)))
                        .allMatch(vertex -> seats.get(vertex) || states.isFalse(vertex))
                    && holes.stream().allMatch(this::holdsAtMostOne)),
        "a clique has a place outside the holes, or a hole has room for two");
    return destination;
  }

  private boolean holdsAtMostOne(int[] hole) {
    return IntStream.range(0, hole.length)
        .allMatch(
            first -> {
              budget.check();
              return states.refutesOr(
                  new int[] {2 * hole[first]},
                  () -> Arrays.stream(hole, first + 1, hole.length).allMatch(states::isFalse));
            });
  }
}
