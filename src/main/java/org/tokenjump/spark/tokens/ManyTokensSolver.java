package org.tokenjump.spark.tokens;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.tokenjump.io.records.Decision;
import org.tokenjump.kernel.Ends;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Verdict;
import org.tokenjump.search.Portfolio;
import org.tokenjump.search.local.Sweeps;
import org.tokenjump.solver.internal.AddRemove;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.solver.internal.Region;
import org.tokenjump.spark.cluster.DistributedFacts;
import org.tokenjump.spark.runtime.Stage;
import org.tokenjump.spark.runtime.Tasks;

/**
 * Sweeps in rounds, and gives what is left to tasks: first bare, and then with its surroundings.
 */
public final class ManyTokensSolver {
  /**
   * A place takes a fraction of what a task may hold, since groups are uneven and need room for
   * their surroundings.
   */
  private static final int ROOM_PER_VERTEX = 16;

  private static final int MOST_GROUPS = 1 << 14;

  /**
   * Each has its share of the time limit. A later one has so many times the groups, and so more
   * room for each place.
   */
  private static final int ATTEMPTS = 4;

  private static final int MORE_GROUPS = 8;

  /** Each group gets a copy of the common room, so it stays small. */
  private static final int MOST_COMMON = 2048;

  private final DistributedRestatement restatement;
  private final ManyTokensInstance instance;
  private final Pipeline pipeline;
  private final JavaSparkContext spark;
  private final Certifying certifying;
  private final int limit;

  /**
   * Stores the certificate for an outcome on the whole graph, whose vertices have these ids. Only
   * what the result says of that is used.
   */
  public interface Certifying extends Serializable {
    Decision store(Outcome outcome, long[] ids);
  }

  private ManyTokensSolver(
      DistributedRestatement restatement, Pipeline pipeline, Certifying certifying) {
    this.restatement = restatement;
    this.certifying = certifying;
    this.instance = restatement.inner();
    this.pipeline = pipeline.jumping();
    this.spark = instance.graph().spark();
    this.limit = DistributedFacts.elementLimit(spark, 0, pipeline.options().memoryLimit());
  }

  /** The moves are at hand while the function runs. */
  public static <R> R solve(
      ManyTokensInstance instance,
      Pipeline pipeline,
      Certifying certifying,
      Function<Found, R> deliver) {
    DistributedRestatement restatement;
    try {
      restatement =
          instance.width() == 0
              ? new DistributedRestatement(instance, instance, new long[0], new long[0])
              : DistributedRestatement.of(instance);
    } catch (DistributedRestatement.Stuck stuck) {
      Outcome.No no = AddRemove.stuck(stuck.atStart);
      Decision stored = certifying.store(no, new long[0]);
      return deliver.apply(
          Found.no(no.decidedBy(), null)
              .certified(stored.certificateFile(), stored.noCertificate()));
    }
    try (Rounds rounds = new Rounds(restatement.inner())) {
      return new ManyTokensSolver(restatement, pipeline, certifying)
          .solve(rounds, found -> deliver.apply(found.explained(pipeline.options())));
    }
  }

  private <R> R solve(Rounds rounds, Function<Found, R> deliver) {
    long misplaced = instance.misplaced();
    rounds.run(spark, instance.width(), limit / ROOM_PER_VERTEX);
    if (instance.width() == 0 || rounds.joinable()) {
      return deliver.apply(
          yes(
              rounds.around(rounds.joint()),
              BigInteger.valueOf(misplaced),
              misplaced,
              instance.width() == 0 ? Portfolio.NOTHING_TO_MOVE.decidedBy() : Sweeps.NAME,
              instance.tokens() + misplaced));
    }
    int groups =
        (int) Math.min(MOST_GROUPS, 1 + rounds.left() * ROOM_PER_VERTEX / Math.max(1, limit));
    JavaRDD<long[]> places =
        Places.grouped(rounds.state(), groups, instance.graph().exchange(), spark);
    boolean fits =
        instance.graph().listedEdges() <= limit / (instance.declared().count() > 0 ? 1 : 2)
            && instance.declared().count() <= limit;
    Stage.begin(spark, "crossing the places, with " + rounds.left() + " vertices to go");
    try (Regions.Crossed bare =
        Regions.of(instance.graph(), places, groups, rounds.slack())
            .cross(fits ? sweeping(pipeline) : solving(pipeline, 1.0 / ATTEMPTS), limit)) {
      if (bare.all()) {
        return deliver.apply(joined(rounds, bare));
      }
    }
    return fits
        ? solveWhole(deliver)
        : solveWidened(rounds, places, groups, ATTEMPTS - 1, 0, deliver);
  }

  /**
   * The original instance in one task gives all that a task gives, bounds and shortest sequences
   * too.
   */
  private <R> R solveWhole(Function<Found, R> deliver) {
    Stage.begin(spark, "searching the whole graph");
    try (Regions.Crossed crossed =
        Regions.whole(instance).cross(whole(pipeline, instance.rule(), certifying), limit)) {
      Region.Crossing only = crossed.crossings().get(0);
      Found found =
          crossed.all()
              ? yes(
                  List.of(crossed.leg()),
                  only.departures(),
                  only.lowerBound(),
                  only.decidedBy(),
                  only.vertices())
              : only.verdict() == Verdict.NO
                  ? Found.no(only.decidedBy(), only.vertices())
                  : Found.unknown(only.reason(), restatement.bound(only.lowerBound()));
      return deliver.apply(found.certified(only.certificateFile(), only.noCertificate()));
    }
  }

  /** The last resort, for a place that has no way within its surroundings, is common room. */
  private <R> R solveWidened(
      Rounds rounds,
      JavaRDD<long[]> places,
      int groups,
      int attempts,
      int commonRoom,
      Function<Found, R> deliver) {
    Surroundings around =
        Surroundings.of(
            instance,
            places,
            rounds.shared(),
            groups,
            (long) groups * limit / 4,
            commonRoom,
            rounds.tight());
    int more =
        (int) Math.min(Math.min(MOST_GROUPS, (long) MORE_GROUPS * groups), rounds.left() / 2);
    boolean last = attempts == 1 || more <= groups || !around.cramped();
    Stage.begin(spark, "crossing the widened places, with " + rounds.left() + " vertices to go");
    try (Regions.Crossed wide =
        Regions.of(instance.graph(), around.usable(), groups, rounds.slack())
            .cross(solving(pipeline, (last ? attempts : 1.0) / ATTEMPTS), limit)) {
      if (wide.all()) {
        return deliver.apply(joined(rounds, wide));
      }
      Region.Crossing stuck =
          wide.crossings().stream()
              .filter(crossing -> crossing.verdict() != Verdict.YES)
              .findFirst()
              .orElseThrow();
      // The held tokens never move if none can be replaced, there is no slack, and the region has
      // no room for one.
      if (stuck.verdict() == Verdict.NO
          && groups == 1
          && (around.everything() || (around.closed() && rounds.tight() && stuck.full()))) {
        return deliver.apply(Found.no(stuck.decidedBy(), stuck.vertices()));
      }
      if (last && (stuck.verdict() != Verdict.NO || commonRoom > 0)) {
        return deliver.apply(
            Found.unknown(
                stuck.verdict() != Verdict.NO
                    ? stuck.reason()
                    : "memory limit reached: a place has no way within the surroundings that fit in one task, but tokens beyond them might make room",
                restatement.bound(0)));
      }
    }
    return last
        ? solveWidened(
            rounds, places, groups, 1, Math.max(1, Math.min(MOST_COMMON, limit / 8)), deliver)
        : solveWidened(
            rounds,
            Places.grouped(rounds.state(), more, instance.graph().exchange(), spark),
            more,
            attempts - 1,
            0,
            deliver);
  }

  /** These are static, so that a task gets the pipeline and not the solver. */
  private static Regions.Method sweeping(Pipeline pipeline) {
    return region -> region.sweep(Tasks.budget(pipeline.options()));
  }

  private static Regions.Method whole(Pipeline pipeline, Rule rule, Certifying certifying) {
    return region -> {
      List<Decision> stored = new ArrayList<>();
      Region.Crossing crossing =
          region.solve(
              pipeline,
              Tasks.budget(pipeline.options()),
              (jumping, outcome) ->
                  stored.add(
                      certifying.store(provable(outcome, jumping, rule), region.part().keys())));
      return crossing.certified(stored.get(0).certificateFile(), stored.get(0).noCertificate());
    };
  }

  /** Under adding and removing, the task's jumps are only the middle of the sequence. */
  private static Outcome provable(Outcome outcome, Instance jumping, Rule rule) {
    if (!rule.addsAndRemoves()) {
      return outcome;
    }
    return outcome instanceof Outcome.No
        ? outcome.mapProof(proof -> proof.after(AddRemove.restating(Ends.of(jumping))))
        : new Outcome.Unknown("", 0);
  }

  private static Regions.Method solving(Pipeline pipeline, double shareOfTime) {
    return region -> {
      Budget budget = Tasks.budget(pipeline.options()).portion(shareOfTime);
      Region.Crossing swept = region.sweep(budget);
      return swept.verdict() == Verdict.YES
          ? swept
          : region.solve(pipeline, budget, (jumping, outcome) -> {});
    };
  }

  /** A bound for a region says nothing about the whole. */
  private Found joined(Rounds rounds, Regions.Crossed crossed) {
    List<DistributedSegment> legs = rounds.around(crossed.leg());
    BigInteger length =
        Stream.concat(
                legs.stream()
                    .filter(leg -> !leg.equals(crossed.leg()))
                    .map(leg -> BigInteger.valueOf(Arrays.stream(leg.leaving()).sum())),
                crossed.crossings().stream().map(Region.Crossing::departures))
            .reduce(BigInteger.ZERO, BigInteger::add);
    String decidedBy =
        crossed.crossings().stream()
            .map(Region.Crossing::decidedBy)
            .filter(name -> !name.equals(Sweeps.NAME))
            .findFirst()
            .orElse(Sweeps.NAME);
    return yes(
        legs,
        length,
        instance.misplaced(),
        decidedBy,
        crossed.crossings().stream().mapToLong(Region.Crossing::vertices).sum());
  }

  private Found yes(
      List<DistributedSegment> legs,
      BigInteger departures,
      long jumps,
      String decidedBy,
      long vertices) {
    long most = pipeline.options().maxMoves();
    BigInteger length = restatement.length(departures);
    boolean written = length.compareTo(BigInteger.valueOf(most)) <= 0;
    BigInteger bound = restatement.bound(jumps);
    Stage.begin(spark, "writing " + length + " moves");
    return new Found(
        new Decision(
            Verdict.YES,
            written ? "" : Outcome.Yes.tooLong(length, most),
            null,
            null,
            length,
            bound,
            length.equals(bound),
            decidedBy,
            vertices),
        written ? Optional.of(restatement.moves(legs)) : Optional.empty());
  }
}
