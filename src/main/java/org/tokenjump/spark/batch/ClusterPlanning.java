package org.tokenjump.spark.batch;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Figures;
import org.tokenjump.io.records.Planning;
import org.tokenjump.job.DecisionWriter;
import org.tokenjump.job.InstanceHandle;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.options.Constraints;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.solver.internal.planning.Planner;
import org.tokenjump.spark.runtime.Tasks;
import org.tokenjump.storage.Outbox;

/**
 * Adds phases to what a cluster has found. The driver searches for them among the vertices that the
 * moves and the ends touch, and so has to hold the moves.
 */
record ClusterPlanning(InstanceHandle handle, DecisionWriter writer) {
  Decision solve(Options options) {
    Decision plain = handle.solve(options.withoutPlanning());
    Decision found = options.hasPhases() && plain.hasMoves() ? inPhases(plain, options) : plain;
    if (options.find(Options.PARKING).isEmpty()) {
      return found;
    }
    // A cluster is only ever asked for no parking at all.
    Planning phases = found.planning();
    return found.with(
        new Planning(
            phases.phases(),
            phases.phasesBound(),
            phases.phaseSizes(),
            found.verdict() == Verdict.YES ? 0L : null,
            found.verdict() == Verdict.NO ? 1L : 0L,
            Figures.NONE,
            null,
            null),
        found.reason());
  }

  private Decision inPhases(Decision plain, Options options) {
    Outbox outbox = writer.outbox();
    Rule rule = options.rule();
    NamedInstance around =
        handle.around(
            labels ->
                plain.forEachMove(
                    outbox::source, rule, move -> labels.accept(Objects.toString(move.to(), ""))));
    ToIntFunction<@Nullable String> position =
        label -> label == null ? Moves.NOWHERE : around.ids().indexOf(label);
    MoveList.Builder moves = new MoveList.Builder();
    plain.forEachMove(
        outbox::source,
        rule,
        move ->
            moves.move(
                position.applyAsInt(move.source()), position.applyAsInt(move.destination())));
    Bound bound =
        Bound.evident(handle.fewestMoves())
            .max(
                new Bound(
                    requireNonNull(plain.lowerBound()),
                    new Proof.Lacking("on a cluster it needs a run without --phases")));
    Outcome.Yes yes = new Outcome.Yes(moves.build(), bound, plain.decidedBy());
    Conclusion conclusion =
        Planner.inPhases(around.instance(), yes, options, Tasks.budget(options));
    Constraints.replay(options, around.instance(), around.ids()::label).check(conclusion);
    return writer.write(
        conclusion, around.ids(), plain.kernelVertices(), () -> Tasks.budget(options));
  }
}
