package org.tokenjump.check.certificate;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Subinstance;

/**
 * Says what an obstacle asserts: that a smaller problem, on its vertices alone, is NO. That makes
 * the whole NO, as docs/internals/planning.md shows. A certificate for the smaller problem does the
 * rest.
 */
public final class Obstacle {
  private Obstacle() {}

  /**
   * The smaller problem.
   *
   * @param parking how many of its tokens may wait off its graph
   */
  public record Confined(Problem problem, int parking) {}

  /** The vertices ascend. Returns nothing if all tokens could leave them. */
  public static Optional<Confined> confine(
      Problem whole, int[] vertices, int parking, Budget budget) {
    return whole.match(
        tokens -> confineTokens(tokens, vertices, parking, budget),
        colours ->
            vertices.length == 0
                ? Optional.empty()
                : Optional.of(new Confined(colours.on(vertices), parking)));
  }

  private static Optional<Confined> confineTokens(
      Instance instance, int[] vertices, int parking, Budget budget) {
    int[] others =
        IntStream.range(0, instance.positions())
            .filter(vertex -> Arrays.binarySearch(vertices, vertex) < 0)
            .toArray();
    int room =
        new Independence(budget)
            .largest(Shrinking.of(instance.graph(), others), 0)
            .orElseThrow()
            .size();
    long staying = (long) instance.tokens() - parking - room;
    if (staying <= 0) {
      return Optional.empty();
    }
    // All subsets of one size of an independent set reach each other, so any will do.
    Instance part = Subinstance.of(instance, vertices).instance();
    return Optional.of(
        new Confined(
            new Instance(
                part.graph(),
                Arrays.copyOf(part.start(), (int) staying),
                Arrays.copyOf(part.target(), (int) staying)),
            0));
  }
}
