package org.tokenjump.spark.tokens;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Certification;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Verdict;
import org.tokenjump.rules.Restatement;
import org.tokenjump.search.local.Sweeps;
import org.tokenjump.solver.internal.deciding.Jumping;
import org.tokenjump.solver.internal.deciding.LocalInstance;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.spark.cluster.DistributedFacts;
import org.tokenjump.spark.runtime.Stage;
import org.tokenjump.spark.runtime.Tasks;

/**
 * Sweeps in rounds, and gives what is left to tasks: first bare, and then with its surroundings.
 */
public final class ManyTokensSolver<R> {
  /**
   * A region takes a fraction of what a task may hold, since groups are uneven and need room for
   * their surroundings.
   */
  private static final int ROOM_PER_VERTEX = 16;

  private static final int MOST_GROUPS = 1 << 14;

  /**
   * Each has its share of the time limit. A later one has so many times the groups, and so more
   * room for each region.
   */
  private static final int ATTEMPTS = 4;

  private static final int MORE_GROUPS = 8;

  /** Each group gets a copy of the common room, so it stays small. */
  private static final int MOST_COMMON = 2048;

  private static final VertexIds NO_IDS = new VertexIds.Range(0, false);

  private final DistributedRestatement restatement;
  private final ManyTokensInstance instance;
  private final Jumping jumping;
  private final JavaSparkContext spark;
  private final Delivery<R> delivery;
  private final Certifying certifying;
  private final int limit;

  /** Stores the certificate of an outcome, in a task or on the driver. */
  public interface Certifying extends Serializable {
    Certification store(Outcome outcome, VertexIds ids);
  }

  /** Takes the result. The outcome only counts the moves, which are at hand during the call. */
  public interface Delivery<R> {
    R deliver(
        Outcome outcome,
        @Nullable Long kernelVertices,
        Supplier<DistributedMoves> moves,
        Certification certification);
  }

  private ManyTokensSolver(
      DistributedRestatement restatement,
      Options options,
      Certifying certifying,
      Delivery<R> delivery) {
    this.restatement = restatement;
    this.certifying = certifying;
    this.delivery = delivery;
    this.instance = restatement.inner();
    this.jumping = new Jumping(options);
    this.spark = instance.graph().spark();
    this.limit = DistributedFacts.elementLimit(spark, 0, options.find(Options.MEMORY_LIMIT));
  }

  /** The moves that are delivered are not yet replayed. */
  public static <R> R solve(
      ManyTokensInstance instance, Options options, Certifying certifying, Delivery<R> delivery) {
    DistributedRestatement restatement;
    try {
      restatement = DistributedRestatement.of(instance);
    } catch (DistributedRestatement.Stuck stuck) {
      return delivery.deliver(
          stuck.outcome,
          null,
          Optional.<DistributedMoves>empty()::orElseThrow,
          certifying.store(stuck.outcome, NO_IDS));
    }
    try (Rounds rounds = new Rounds(restatement.inner())) {
      return new ManyTokensSolver<>(restatement, options, certifying, delivery).solve(rounds);
    }
  }

  private R solve(Rounds rounds) {
    long misplaced = instance.misplaced();
    rounds.run(spark, instance.width(), limit / ROOM_PER_VERTEX);
    if (instance.width() == 0 || rounds.joinable()) {
      String decidedBy =
          instance.width() == 0 ? Outcome.Yes.NOTHING_TO_MOVE.decidedBy() : Sweeps.NAME;
      return deliver(
          yes(BigInteger.valueOf(misplaced), decidedBy),
          instance.tokens() + misplaced,
          rounds.around(rounds.joint()),
          Certification.NOT_ASKED);
    }
    int groups =
        (int) Math.min(MOST_GROUPS, 1 + rounds.left() * ROOM_PER_VERTEX / Math.max(1, limit));
    JavaRDD<long[]> regions =
        RegionGroups.grouped(rounds.state(), groups, instance.graph().exchange(), spark);
    boolean fits =
        instance.graph().listedEdges() <= limit / (instance.declared().count() > 0 ? 1 : 2)
            && instance.declared().count() <= limit;
    Stage.begin(spark, "crossing the regions, with " + rounds.left() + " vertices to go");
    try (LocalInstances.Crossed bare =
        LocalInstances.of(instance.graph(), regions, groups, rounds.slack())
            .cross(fits ? sweeping(jumping) : solving(jumping, 1.0 / ATTEMPTS), limit)) {
      if (bare.all()) {
        return joined(rounds, bare);
      }
    }
    return fits ? solveWhole() : solveWidened(rounds, regions, groups, ATTEMPTS - 1, 0);
  }

  /**
   * The whole instance in one task gets all that a task gives: bounds, shortest sequences and
   * certificates.
   */
  private R solveWhole() {
    Stage.begin(spark, "searching the whole graph");
    LocalInstances.Method method = whole(jumping, restatement.keepsLengths(), certifying);
    try (LocalInstances.Crossed crossed = LocalInstances.whole(instance).cross(method, limit)) {
      LocalInstance.Crossing only = crossed.crossings().get(0);
      return deliver(
          only.outcome(),
          only.outcome() instanceof Outcome.Unknown ? null : only.vertices(),
          List.of(crossed.leg()),
          only.certification());
    }
  }

  /** The last resort, for a region that has no way within its surroundings, is common room. */
  private R solveWidened(
      Rounds rounds, JavaRDD<long[]> regions, int groups, int attempts, int commonRoom) {
    Surroundings around =
        Surroundings.of(
            instance,
            regions,
            rounds.shared(),
            groups,
            (long) groups * limit / 4,
            commonRoom,
            rounds.tight());
    int more =
        (int) Math.min(Math.min(MOST_GROUPS, (long) MORE_GROUPS * groups), rounds.left() / 2);
    boolean last = attempts == 1 || more <= groups || !around.cramped();
    Stage.begin(spark, "crossing the widened regions, with " + rounds.left() + " vertices to go");
    try (LocalInstances.Crossed wide =
        LocalInstances.of(instance.graph(), around.usable(), groups, rounds.slack())
            .cross(solving(jumping, (last ? attempts : 1.0) / ATTEMPTS), limit)) {
      if (wide.all()) {
        return joined(rounds, wide);
      }
      LocalInstance.Crossing stuck =
          wide.crossings().stream()
              .filter(crossing -> crossing.outcome().verdict() != Verdict.YES)
              .findFirst()
              .orElseThrow();
      // The held tokens never move if none can be replaced, there is no slack, and the local
      // instance has
      // no room for one.
      if (stuck.outcome().verdict() == Verdict.NO
          && groups == 1
          && (around.everything() || (around.closed() && rounds.tight() && stuck.full()))) {
        return deliver(stuck.outcome(), stuck.vertices(), List.of(), Certification.NOT_ASKED);
      }
      if (last && (stuck.outcome().verdict() != Verdict.NO || commonRoom > 0)) {
        String reason =
            stuck.outcome() instanceof Outcome.Unknown open
                ? open.reason()
                : "memory limit reached: a region has no way within the surroundings that fit in one task, but tokens beyond them might make room";
        return deliver(new Outcome.Unknown(reason, 0), null, List.of(), Certification.NOT_ASKED);
      }
    }
    return last
        ? solveWidened(rounds, regions, groups, 1, Math.max(1, Math.min(MOST_COMMON, limit / 8)))
        : solveWidened(
            rounds,
            RegionGroups.grouped(rounds.state(), more, instance.graph().exchange(), spark),
            more,
            attempts - 1,
            0);
  }

  /** These three are static, so that a task gets their arguments and not the solver. */
  private static LocalInstances.Method sweeping(Jumping jumping) {
    return local -> local.sweep(Tasks.budget(jumping.options()));
  }

  private static LocalInstances.Method whole(
      Jumping jumping, boolean keepsLengths, Certifying certifying) {
    return local ->
        local.solve(
            jumping,
            Tasks.budget(jumping.options()),
            (jumps, outcome) ->
                // Where an end has tokens to spare, the jumps are only the middle of the sequence.
                outcome instanceof Outcome.No || (keepsLengths && outcome instanceof Outcome.Yes)
                    ? certifying.store(
                        Restatement.of(jumping.options().rule(), jumps).lift(outcome),
                        new VertexIds.Sparse(local.part().keys()))
                    : Certification.NOT_ASKED);
  }

  private static LocalInstances.Method solving(Jumping jumping, double shareOfTime) {
    return local -> {
      Budget budget = Tasks.budget(jumping.options()).portion(shareOfTime);
      LocalInstance.Crossing swept = local.sweep(budget);
      return swept.outcome() instanceof Outcome.Yes
          ? swept
          : local.solve(jumping, budget, (jumps, outcome) -> Certification.NOT_ASKED);
    };
  }

  private R joined(Rounds rounds, LocalInstances.Crossed crossed) {
    List<DistributedSegment> segments = rounds.around(crossed.leg());
    BigInteger departures =
        Stream.concat(
                segments.stream()
                    .filter(segment -> !segment.equals(crossed.leg()))
                    .map(segment -> BigInteger.valueOf(Arrays.stream(segment.leaving()).sum())),
                crossed.crossings().stream().map(LocalInstance.Crossing::departures))
            .reduce(BigInteger.ZERO, BigInteger::add);
    String decidedBy =
        crossed.crossings().stream()
            .map(crossing -> crossing.outcome().decidedBy())
            .filter(name -> !name.equals(Sweeps.NAME))
            .findFirst()
            .orElse(Sweeps.NAME);
    long vertices = crossed.crossings().stream().mapToLong(LocalInstance.Crossing::vertices).sum();
    return deliver(yes(departures, decidedBy), vertices, segments, Certification.NOT_ASKED);
  }

  /**
   * A bound for a local instance says nothing about the whole, so only the misplaced tokens give
   * one.
   */
  private Outcome yes(BigInteger departures, String decidedBy) {
    return new Outcome.Yes(
        new Moves.Counted(departures, LocalInstance.NO_CERTIFICATE),
        instance.misplaced(),
        decidedBy);
  }

  /**
   * Lifts an outcome of the inner instance. Unless a task has made its certificate, it has none.
   */
  private R deliver(
      Outcome inner,
      @Nullable Long vertices,
      List<DistributedSegment> segments,
      Certification made) {
    Outcome outcome =
        inner
            .mapBound(bound -> bound.mapValue(restatement::bound))
            .mapMoves(
                moves ->
                    new Moves.Counted(
                        restatement.length(moves.length()), LocalInstance.NO_CERTIFICATE));
    Stage.begin(spark, "writing the answer");
    return delivery.deliver(
        outcome,
        vertices,
        () -> restatement.moves(segments),
        made.equals(Certification.NOT_ASKED) ? certifying.store(outcome, NO_IDS) : made);
  }
}
