package org.tokenjump.check;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jgrapht.alg.util.UnionFind;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Cost;
import org.tokenjump.model.Goal;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Recolouring;
import org.tokenjump.model.Terms;

/**
 * The part of a replay that is about colours. It keeps the colouring, and knows open ends, linked
 * moves and prices. Each of its checks returns why something is illegal, or null.
 */
final class ColourReplay {
  private final Recolouring problem;
  private final ColourRule rule;
  private final int mostTogether;
  private final IntFunction<String> label;
  private final int[] colouring;
  private final BitSet hasMoved = new BitSet();
  private final BitSet hasParked = new BitSet();

  /**
   * For each vertex whose move in this phase is not checked yet, this has the choice that it has
   * left.
   */
  private final int[] left;

  private final IntArrayList unchecked = new IntArrayList();
  private long price;
  private long largestGroup;

  ColourReplay(Recolouring problem, Terms terms, IntFunction<String> label) {
    this.problem = problem;
    this.rule = new ColourRule(problem);
    this.mostTogether = terms.together();
    this.label = label;
    this.colouring = problem.start().clone();
    this.left = new int[colouring.length];
    Arrays.fill(left, Moves.NOWHERE);
  }

  ColourRule rule() {
    return rule;
  }

  /** Whether a move brings a new vertex on for the first time, or takes a retired one off. */
  boolean opensOrCloses(int from, int to) {
    int vertex = problem.vertexOf(Math.max(from, to));
    return from == Moves.NOWHERE
        ? problem.start()[vertex] == from && !hasMoved.get(vertex)
        : to == Moves.NOWHERE && problem.target()[vertex] == to;
  }

  /** Where moves may be linked, their clashes are checked at the end of their phase. */
  @Nullable String play(int from, int to, boolean inPhase) {
    int vertex = problem.vertexOf(Math.max(from, to));
    if (from == to || colouring[vertex] != from) {
      return from == Moves.NOWHERE
          ? "the vertex is not parked"
          : "a move must give one vertex another colour";
    }
    if (from == Moves.NOWHERE && problem.target()[vertex] == from) {
      return "the vertex is retired";
    }
    if (to == problem.start()[vertex] && problem.goal().noReturn().get(vertex)) {
      return "that colour is cleared";
    }
    if (to == Moves.NOWHERE && !opensOrCloses(from, to)) {
      hasParked.set(vertex);
    }
    hasMoved.set(vertex);
    colouring[vertex] = to;
    price = Math.addExact(price, problem.columns().price(vertex));
    if (inPhase && mostTogether > 1) {
      left[vertex] = from;
      unchecked.add(vertex);
      return null;
    }
    return clashOf(vertex).map(other -> "it clashes with " + other).orElse(null);
  }

  private Optional<String> clashOf(int vertex) {
    int other =
        colouring[vertex] == Moves.NOWHERE
            ? Moves.NOWHERE
            : rule.clashWith(colouring[vertex], colouring, any -> true);
    return other == Moves.NOWHERE ? Optional.empty() : Optional.of(label.apply(other));
  }

  /** Two moves are linked if one lands in a clash with the colour that the other leaves. */
  @Nullable String endPhase() {
    if (unchecked.isEmpty()) {
      return null;
    }
    UnionFind<Integer> groups = new UnionFind<>(new HashSet<>(unchecked));
    for (int vertex : unchecked) {
      Optional<String> clash = clashOf(vertex);
      if (clash.isPresent()) {
        return label.apply(colouring[vertex]) + " clashes with " + clash.get() + " after it";
      }
      if (colouring[vertex] != Moves.NOWHERE) {
        rule.clashWith(
            colouring[vertex],
            left,
            other -> {
              groups.union(vertex, problem.vertexOf(other));
              return false;
            });
      }
    }
    long largest =
        Collections.max(
            unchecked
                .intStream()
                .boxed()
                .collect(Collectors.groupingBy(groups::find, Collectors.counting()))
                .values());
    largestGroup = Math.max(largestGroup, largest);
    unchecked.forEach(vertex -> left[vertex] = Moves.NOWHERE);
    unchecked.clear();
    return largest > mostTogether
        ? largest + " of its moves are linked, and --together allows " + mostTogether
        : null;
  }

  /** Says what is wrong with the present colouring as the last one. */
  @Nullable String faultAtEnd() {
    for (int vertex = 0; vertex < colouring.length; vertex++) {
      int held = colouring[vertex];
      int target = problem.target()[vertex];
      if (target >= 0 && held != target) {
        return "a colouring that lacks " + label.apply(target);
      }
      if (held == Moves.NOWHERE) {
        if (target == Goal.ANY) {
          return "a vertex that has no colour";
        }
      } else if (target == Moves.NOWHERE
          || (held == problem.start()[vertex] && problem.goal().mustLeave().get(vertex))) {
        return label.apply(held) + ", where that vertex may not end";
      } else if (problem.goal().isOpen() && clashOf(vertex).isPresent()) {
        return "a clash between " + label.apply(held) + " and " + clashOf(vertex).orElseThrow();
      }
    }
    return null;
  }

  Map<Cost, Long> figures() {
    return Map.of(
        Cost.PRICE,
        price,
        Cost.TOGETHER,
        Math.max(1, largestGroup),
        Cost.PARKED,
        hasParked.stream().mapToLong(problem.columns()::price).sum());
  }
}
