package org.tokenjump.job;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.FileName;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.MovesFile;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Certification;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.solver.internal.Certifier;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.storage.Outbox;
import org.tokenjump.storage.Storage;

/** Turns the outcome of one instance into its decision, and stores the files that go with that. */
public record DecisionWriter(String id, Options options, Outbox outbox) implements Serializable {
  /** The budget is for making a certificate. */
  public Decision write(
      Outcome outcome, VertexIds ids, @Nullable Long kernelVertices, Supplier<Budget> budget) {
    long most = options.get(Options.MAX_MOVES);
    Moves moves = outcome.movesUpTo(most).orElse(MoveList.EMPTY);
    return Decision.of(
        outcome,
        kernelVertices,
        most,
        () -> ids.name(moves),
        () ->
            outbox.publishIfAbsent(
                movesFile(moves.length()), out -> MovesFile.write(moves, ids, options.rule(), out)),
        certify(outcome, ids, budget));
  }

  /** Two attempts may find different sequences. The length in the name keeps each record true. */
  public String movesFile(BigInteger length) {
    return "moves/" + FileName.forId(id) + "." + length + ".txt.gz";
  }

  public Certification certify(Outcome outcome, VertexIds ids, Supplier<Budget> budget) {
    return Certifier.certify(
        outcome,
        options,
        () ->
            outbox.publishIfAbsent(
                certificateFile(outcome),
                Storage.text(text -> Certifier.write(outcome, ids::label, budget.get(), text))));
  }

  /** The length may be too long for a name, so a digest stands for it. */
  private String certificateFile(Outcome outcome) {
    String digest =
        outcome instanceof Outcome.Yes yes
            ? "." + UUID.nameUUIDFromBytes(yes.moves().length().toByteArray())
            : "";
    return "certificates/" + FileName.forId(id) + digest + ".cert";
  }
}
