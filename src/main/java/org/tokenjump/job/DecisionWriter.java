package org.tokenjump.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.FileName;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Figures;
import org.tokenjump.io.records.MovesFile;
import org.tokenjump.io.records.Planning;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Certification;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.solver.internal.deciding.Certifier;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.storage.Outbox;
import org.tokenjump.storage.Storage;

/** Turns the outcome of one instance into its decision, and stores the files that go with that. */
public record DecisionWriter(String id, Options options, Outbox outbox) implements Serializable {
  /** The budget is for making a certificate. */
  public Decision write(
      Conclusion conclusion,
      VertexIds ids,
      @Nullable Long kernelVertices,
      Supplier<Budget> budget) {
    long most = options.get(Options.MAX_MOVES);
    Moves moves = conclusion.outcome().movesUpTo(most).orElse(MoveList.EMPTY);
    Planning planning = Planning.of(conclusion, ids, !moves.longerThan(Decision.LONGEST_INLINE));
    String figures =
        figure("phases", planning.phases())
            + figure("parking", planning.parking())
            + Figures.KINDS.stream()
                .map(kind -> figure(Figures.nameOf(kind), planning.figures().valueOf(kind)))
                .collect(Collectors.joining());
    return Decision.of(
            conclusion.outcome(),
            kernelVertices,
            most,
            () -> ids.name(moves),
            () ->
                outbox.publishIfAbsent(
                    movesFile(moves.length() + figures),
                    out -> MovesFile.write(conclusion, ids, options.rule(), out)),
            certify(conclusion, figure("parking", planning.parkingBound()), ids, budget))
        .with(planning, conclusion.reason(most, ids::vertexAt));
  }

  /**
   * Two attempts may find different sequences. The record's figures in the name keep each record
   * true.
   */
  public String movesFile(String figures) {
    return "moves/" + FileName.forId(id) + "." + figures + ".txt.gz";
  }

  private static String figure(String name, @Nullable Long value) {
    return value == null ? "" : "." + name + value;
  }

  public Certification certify(Outcome outcome, VertexIds ids, Supplier<Budget> budget) {
    return certify(Conclusion.of(outcome), "", ids, budget);
  }

  private Certification certify(
      Conclusion conclusion, String figures, VertexIds ids, Supplier<Budget> budget) {
    return new Certifier(ids::label, budget)
        .certify(
            conclusion,
            options,
            content ->
                outbox.publishIfAbsent(
                    certificateFile(conclusion, figures), Storage.text(content::accept)));
  }

  /** The length and the bounds may be too long for a name, so a digest stands for them. */
  private String certificateFile(Conclusion conclusion, String figures) {
    String proven =
        (conclusion.toCertify() instanceof Outcome.Yes yes ? yes.moves().length().toString() : "")
            + conclusion.bounds().stream()
                .map(
                    own ->
                        List.of(own.cost(), own.bound().value(), own.places(), own.together())
                            .toString())
                .collect(Collectors.joining());
    String digest = proven.isEmpty() ? "" : "." + UUID.nameUUIDFromBytes(proven.getBytes(UTF_8));
    return "certificates/" + FileName.forId(id) + figures + digest + ".cert";
  }
}
