package org.tokenjump.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tokenjump.testing.PlainPlans;
import org.tokenjump.testing.PlainPlans.Measure;
import org.tokenjump.testing.PlanningJob;
import org.tokenjump.testing.PlanningJob.Flag;

/**
 * Compares every flag of a planning job, and every pair of them, with a plain search over
 * colourings.
 */
class JobsTest {
  private static final int IDLE = 17;
  private static final int DRAWS = Integer.getInteger("draws", 6);
  private static final Duration BRIEF = Duration.ofMillis(60);

  @ParameterizedTest
  @EnumSource(Flag.class)
  void plansAreLegalAndBoundsAndNoesAreTrue(Flag flag) {
    Set<String> seen = new HashSet<>();
    SplittableRandom random = new SplittableRandom(flag.ordinal());
    for (Flag other : Flag.values()) {
      for (int draw = 0; draw < DRAWS; draw++) {
        Set<Flag> flags = EnumSet.of(flag, other);
        random
            .ints(Math.max(0, draw % 6 - 2), 0, Flag.values().length)
            .forEach(more -> flags.add(Flag.values()[more]));
        PlanningJob job = new PlanningJob(flags, random.nextLong());
        boolean isPadded = random.nextBoolean();
        try {
          seen.add(isPadded + " " + check(job, isPadded));
        } catch (RuntimeException | AssertionError fault) {
          throw new AssertionError((isPadded ? "padded " : "") + job + ": " + fault, fault);
        }
      }
    }
    assertThat(seen).contains("true YES", "false YES").containsAnyOf("true NO", "false NO");
  }

  private static Solution.Verdict check(PlanningJob job, boolean isPadded) {
    Measure measure = firstMeasureOf(job);
    PlainPlans plain = new PlainPlans(job);
    OptionalInt least = plain.least(measure);
    Solution<Changeover.Choice<Integer, Integer>> solution =
        TokenJump.solve(
            job.changeover(isPadded ? IDLE : 0),
            job.options().withTimeLimit(isPadded ? BRIEF : Duration.ofSeconds(2)));

    if (!isPadded || solution.verdict() != Solution.Verdict.UNKNOWN) {
      assertThat(solution.verdict())
          .as("%s", solution)
          .isEqualTo(least.isPresent() ? Solution.Verdict.YES : Solution.Verdict.NO);
    }
    if (solution.verdict() == Solution.Verdict.YES) {
      long reached = plain.replay(solution.phases()).get(measure);
      List<Long> stated = statedBy(solution, measure, job);
      assertThat(stated.get(0)).as("%s", measure).isEqualTo(reached);
      assertThat(stated.get(1))
          .as("the bound on %s", measure)
          .isLessThanOrEqualTo(least.getAsInt());
      if (!isPadded && (measure != Measure.COST || job.has(Flag.SHORTEST))) {
        assertThat(reached).as("%s", measure).isEqualTo(least.getAsInt());
      }
    }
    return solution.verdict();
  }

  private static Measure firstMeasureOf(PlanningJob job) {
    if (job.has(Flag.TOTAL_PARKING) || job.has(Flag.LEAST_PARKING)) {
      return job.has(Flag.TOTAL_PARKING) ? Measure.PARKED : Measure.PARKING;
    }
    return job.has(Flag.LEAST_TOGETHER)
        ? Measure.TOGETHER
        : job.hasPhases()
            ? Measure.PHASES
            : job.has(Flag.ONE_PLACE) && !job.has(Flag.SHORTEST) ? Measure.PARKING : Measure.COST;
  }

  /** Returns a figure and its bound. */
  private static List<Long> statedBy(Solution<?> solution, Measure measure, PlanningJob job) {
    return switch (measure) {
      case PARKED -> List.of(solution.parked(), solution.parkedBound());
      case PARKING -> List.of((long) solution.parking(), (long) solution.parkingBound());
      case TOGETHER -> List.of(solution.together(), solution.togetherBound());
      case PHASES -> List.of((long) solution.phases().size(), (long) solution.phasesBound());
      case COST ->
          job.has(Flag.COST)
              ? List.of(solution.cost(), solution.costBound())
              : List.of((long) solution.moves().size(), solution.lowerBound());
    };
  }
}
