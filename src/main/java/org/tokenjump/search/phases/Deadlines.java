package org.tokenjump.search.phases;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.Recolouring;
import org.tokenjump.search.waiting.Waiting;

/**
 * Works out the earliest phase in which each vertex of a recolouring can have made its move, and
 * from that a bound on the phases, or a reason why the limits cannot be met. A vertex reaches its
 * target only after those that it waits for have left. One that has no temporary colour leaves only
 * to its own target.
 */
public final class Deadlines {
  private final Bookings limits;
  private final Recolouring problem;
  private final int[] movers;
  private final int[] ready;

  /** This has the vertex that makes each one wait until then, or -1. */
  private final int[] heldUpBy;

  private final IntPredicate isDirect;

  /**
   * @param isDirect whether a vertex's first move must be to its target
   * @param mayLink whether a vertex may move in the same phase as one that it waits for
   */
  public Deadlines(
      Recolouring problem,
      Waiting waiting,
      Bookings limits,
      IntPredicate isDirect,
      boolean mayLink) {
    this.problem = problem;
    this.limits = limits;
    this.isDirect = isDirect;
    this.movers = IntStream.range(0, problem.tokens()).filter(problem::mustMove).toArray();
    this.ready = IntStream.range(0, problem.tokens()).map(limits::firstPhase).toArray();
    this.heldUpBy = new int[ready.length];
    Arrays.fill(heldUpBy, -1);
    for (int[] component : waiting.forOnly(isDirect).components()) {
      for (int vertex : component) {
        for (int other : waiting.waitsFor()[vertex]) {
          int phase =
              (isDirect.test(other) ? ready[other] : limits.firstPhase(other)) + (mayLink ? 0 : 1);
          if (phase > ready[vertex]) {
            ready[vertex] = phase;
            heldUpBy[vertex] = other;
          }
        }
      }
    }
  }

  /** The movers that are ready only from some phase on need room from there on. */
  public int fewestPhases() {
    int fewest = Arrays.stream(movers).map(vertex -> ready[vertex]).max().orElse(0);
    for (Constraint.Crowd crowd : limits.crowdsAmong(movers)) {
      int[] firsts = Arrays.stream(crowd.tokens()).map(vertex -> ready[vertex]).sorted().toArray();
      for (int i = 0; i < firsts.length; i++) {
        fewest = Math.max(fewest, firsts[i] + (firsts.length - i - 1) / crowd.perPhase());
      }
    }
    return fewest;
  }

  /** Says which limits cannot be met, if this shows that some cannot. */
  public Optional<Conclusion.Explanation> fault() {
    return Arrays.stream(movers)
        .filter(vertex -> ready[vertex] > limits.lastPhase(vertex))
        .boxed()
        .findFirst()
        .map(this::chainTo)
        .or(
            () ->
                limits.crowdsAmong(movers).stream()
                    .flatMap(crowd -> overload(crowd).stream())
                    .findFirst());
  }

  private Conclusion.Explanation chainTo(int last) {
    IntLinkedOpenHashSet chain = new IntLinkedOpenHashSet();
    int vertex = last;
    while (vertex >= 0
        && chain.addAndMoveToFirst(vertex)
        && (vertex == last || isDirect.test(vertex))) {
      vertex = heldUpBy[vertex];
    }
    String window =
        "between phases " + limits.firstPhase(chain.firstInt()) + " and " + limits.lastPhase(last);
    return named(
        chain.intStream(),
        chain.size() == 1
            ? "this vertex must move, but may do so only " + window
            : "these " + chain.size() + " vertices must move in turn " + window);
  }

  /** Looks for a stretch of phases that has less room than the moves that must fall into it. */
  private Optional<Conclusion.Explanation> overload(Constraint.Crowd crowd) {
    int[] due =
        Arrays.stream(crowd.tokens())
            .filter(vertex -> limits.lastPhase(vertex) < Integer.MAX_VALUE)
            .toArray();
    IntArrays.stableSort(due, (a, b) -> Integer.compare(limits.lastPhase(a), limits.lastPhase(b)));
    for (int first : Arrays.stream(due).map(vertex -> ready[vertex]).distinct().toArray()) {
      int[] within = Arrays.stream(due).filter(vertex -> ready[vertex] >= first).toArray();
      for (int count = 1; count <= within.length; count++) {
        int last = limits.lastPhase(within[count - 1]);
        long room = (last - first + 1L) * crowd.perPhase();
        if (count > room) {
          return Optional.of(
              named(
                  Arrays.stream(within, 0, count),
                  "these "
                      + count
                      + " vertices must move between phases "
                      + first
                      + " and "
                      + last
                      + ", where "
                      + crowd.option()
                      + " leaves room for "
                      + room));
        }
      }
    }
    return Optional.empty();
  }

  private Conclusion.Explanation named(IntStream vertices, String sentence) {
    return new Conclusion.Explanation(vertices.map(problem::positionOf).toArray(), sentence);
  }
}
