package org.tokenjump.solver.internal.planning;

import java.io.StringReader;
import java.util.Optional;
import org.tokenjump.check.certificate.Certificate;
import org.tokenjump.check.certificate.Obstacle;
import org.tokenjump.check.certificate.Proven;
import org.tokenjump.model.Budget;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.deciding.Certifier;
import org.tokenjump.solver.internal.options.Options;

/**
 * Confirms an obstacle. The checker works out the smaller problem that it asserts to be NO, the
 * solver writes a certificate for that, and the checker checks it. So a confirmation rests on the
 * checker alone.
 */
public record ObstacleCheck(Problem problem, Options options) {
  /**
   * What the check found.
   *
   * @param verdict NO if the vertices are an obstacle, YES if they are none, and UNKNOWN if a limit
   *     ran out
   * @param sentence says why in plain words
   */
  public record Finding(Verdict verdict, String sentence) {}

  /** The vertices ascend. */
  public Finding of(int[] vertices, int parking, Budget budget) {
    try {
      Optional<Obstacle.Confined> confined =
          budget.lend(1, own -> Obstacle.confine(problem, vertices, parking, own));
      return confined.isEmpty()
          ? new Finding(Verdict.YES, "the rest of the graph has room for all tokens")
          : check(confined.get(), parking, budget.withoutLog());
    } catch (LimitReached limit) {
      return new Finding(Verdict.UNKNOWN, "no obstacle is confirmed: " + limit.reason());
    }
  }

  private Finding check(Obstacle.Confined confined, int parking, Budget budget) {
    Problem part = confined.problem();
    Options plain =
        Options.DEFAULTS
            .with(Options.RULE, options.get(Options.RULE))
            .with(Options.SEED, options.get(Options.SEED));
    Task task = new Task(part, plain);
    Outcome outcome = Parking.decide(task, confined.parking(), budget);
    if (outcome instanceof Outcome.Unknown unknown) {
      throw new LimitReached(unknown.reason());
    }
    if (outcome instanceof Outcome.Yes) {
      return new Finding(Verdict.YES, "on these vertices alone, the start can become the target");
    }
    String certificate =
        budget.lend(1, own -> new Certifier(Integer::toString, () -> own).text(outcome));
    Proven proven =
        budget.lend(
            1,
            own ->
                new Certificate(new StringReader(certificate), plain.rule(), own)
                    .check(part, Integer::parseInt));
    if (proven.parking() < confined.parking()) {
      throw new IllegalStateException("the certificate of an obstacle is for too little parking");
    }
    return new Finding(
        Verdict.NO,
        (parking == 0 ? "" : "even with " + parking + " parked, ")
            + "these "
            + part.graph().vertexCount()
            + " vertices "
            + task.methods().whyBlocked());
  }
}
