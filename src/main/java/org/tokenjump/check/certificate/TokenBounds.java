package org.tokenjump.check.certificate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tokenjump.model.Cost;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Rule;

/** The proofs of bounds for plain tokens. */
record TokenBounds(Bounds bounds, Instance instance) implements Bounds.Methods {
  private static final Pattern ADDED =
      Pattern.compile("(?s).*" + Certificate.PLACE_MARK + "([1-9]\\d{0,8})");

  @Override
  public BigInteger prove(Bounds.Section section) {
    Statements in = bounds.in();
    Rule rule = section.rule();
    boolean slides = rule.kind() == Rule.Kind.SLIDE;
    if (section.cost() == Cost.MOVES) {
      return in.is("misplaced")
          ? bounds.done(rule.fewestMoves(instance))
          : rule.changesTokenCount()
              ? byPadding(rule.atLeast())
              : moves(withPlaces(rule.parking()), slides);
    }
    if (section.cost() == Cost.PHASES && !rule.changesTokenCount()) {
      if (in.is("balls")) {
        return bounds.done(
            Balls.ofPhases(withPlaces(rule.parking()), slides, section.wanted(), bounds.budget()));
      }
      if (in.is("halfway") && rule.parking() == 0) {
        return bounds.done(hasStateHalfway() ? 0 : 3);
      }
      if (in.is("clique") && rule.parking() == 0) {
        return new CliquePhases(
                in, instance, CliqueLines.read(in, instance, bounds.budget()), bounds.budget())
            .prove(section.wanted());
      }
    }
    throw bounds.noSuchProof(section);
  }

  /**
   * The vertices beyond the instance's own go by any label with the mark of a place, and a number
   * from 1.
   */
  private BigInteger moves(Instance larger, boolean slides) {
    ToIntFunction<String> vertexOf =
        label -> {
          int own = bounds.vertexOf().applyAsInt(label);
          if (own >= 0) {
            return own;
          }
          Matcher added = ADDED.matcher(label);
          long vertex =
              added.matches() ? instance.positions() - 1L + Integer.parseInt(added.group(1)) : -1;
          return vertex < larger.positions() ? (int) vertex : -1;
        };
    return new Lengths(
            bounds.in(),
            larger,
            vertexOf,
            slides ? Lengths.Known.SLIDES : Lengths.Known.NOTHING,
            bounds.budget())
        .prove();
  }

  /** A parking place is an isolated vertex. */
  private Instance withPlaces(int places) {
    return places == 0
        ? instance
        : new Instance(
            edges().build(instance.positions() + places), instance.start(), instance.target());
  }

  /**
   * Each end gets an isolated vertex for each token that the other has beyond N + 1. An end with
   * only N gets one more, beside all that it lacks. Then d jumps are 2d moves, less one for each
   * new vertex.
   */
  private BigInteger byPadding(long atLeast) {
    bounds
        .in()
        .require(!Arrays.equals(instance.start(), instance.target()), "the two ends are the same");
    List<int[]> ends = new ArrayList<>();
    int vertices = instance.positions();
    List<Instance> sides = List.of(instance, instance.reversed());
    for (Instance side : sides) {
      int first = vertices;
      vertices +=
          (int) Math.max(0, side.target().length - atLeast - 1)
              + (side.tokens() == atLeast ? 1 : 0);
      ends.add(
          IntStream.concat(Arrays.stream(side.start()), IntStream.range(first, vertices))
              .toArray());
    }
    GraphBuilder edges = edges();
    for (int side = 0; side < 2; side++) {
      int[] end = ends.get(side);
      IntStream.range(0, sides.get(side).tokens() == atLeast ? vertices : 0)
          .filter(other -> Deletions.count(end, other) == 0)
          .forEach(other -> edges.add(end[end.length - 1], other));
    }
    return moves(new Instance(edges.build(vertices), ends.get(0), ends.get(1)), false)
        .shiftLeft(1)
        .subtract(BigInteger.valueOf((long) vertices - instance.positions()));
  }

  private GraphBuilder edges() {
    GraphBuilder builder = new GraphBuilder();
    instance.graph().forEachEdge((u, v) -> builder.add((int) u, (int) v));
    return builder;
  }

  /**
   * A state is one phase from an end only if each of its tokens is beside at most one of the end's,
   * and no two are beside the same.
   */
  private boolean hasStateHalfway() {
    Graph graph = instance.graph();
    IntPredicate isNear =
        vertex ->
            Deletions.count(instance.start(), graph.neighbours(vertex)) <= 1
                && Deletions.count(instance.target(), graph.neighbours(vertex)) <= 1;
    BitSet near =
        ClosedSets.bitsOf(IntStream.range(0, graph.vertexCount()).filter(isNear).toArray());
    GraphBuilder conflicts = edges();
    for (int token : instance.terminals()) {
      int[] around = Arrays.stream(graph.neighbours(token)).filter(near::get).toArray();
      bounds.budget().reserve(32L * around.length * around.length);
      IntStream.range(0, around.length)
          .forEach(
              i -> Arrays.stream(around, 0, i).forEach(other -> conflicts.add(around[i], other)));
    }
    return new Independence(bounds.budget())
        .largest(
            Shrinking.of(conflicts.build(graph.vertexCount()), near.stream().toArray()),
            instance.tokens())
        .isPresent();
  }
}
