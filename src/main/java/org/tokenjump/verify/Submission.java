package org.tokenjump.verify;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.tokenjump.check.IllegalSequence;
import org.tokenjump.check.Replay;
import org.tokenjump.check.StateReplay;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.records.CoreAnswer;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.MoveTable;
import org.tokenjump.io.records.Sizes;
import org.tokenjump.job.InstanceHandle;
import org.tokenjump.model.Cost;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.options.Constraints;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.storage.RunFolder;
import org.tokenjump.storage.Storage;

/** What a solver says about an instance, in any form that it can come in. */
sealed interface Submission {
  /** The verdict, and the fields that a result would have besides. */
  Decision summary();

  /** What it says of the instance itself. */
  default Sizes sizes() {
    return Sizes.UNKNOWN;
  }

  boolean hasSequence();

  Optional<ByteSource> certificate();

  boolean hasCertificate();

  /** The labels of all vertices that the sequence puts a token on. */
  void forEachVertex(Rule rule, Consumer<String> labels);

  /** Streams the sequence into the replay. Throws IllegalSequence or BadInput. */
  void play(NamedInstance named, Rule rule, Replay replay);

  /** What a replay has counted. */
  record Replayed(long moves, long[] phaseSizes, long mostParked, Map<Cost, Long> figures) {}

  /** Throws IllegalSequence or BadInput. */
  default Replayed replayOn(InstanceHandle handle, Options options) {
    Rule rule = options.rule();
    NamedInstance named = handle.around(labels -> forEachVertex(rule, labels));
    Replay replay = Constraints.replay(options, named.instance(), named.ids()::label);
    play(named, rule, replay);
    return new Replayed(
        replay.finish(), replay.phaseSizes(), replay.mostParked(), replay.figures());
  }

  /** One of our records, whose file of moves lies in the given folder. */
  record OfResult(Decision summary, Sizes sizes, Storage storage, String folder)
      implements Submission {
    @Override
    public boolean hasSequence() {
      return summary.hasMoves();
    }

    @Override
    public void forEachVertex(Rule rule, Consumer<String> labels) {
      summary.forEachMove(this::file, rule, move -> labels.accept(Objects.toString(move.to(), "")));
    }

    @Override
    public void play(NamedInstance named, Rule rule, Replay replay) {
      summary.forEachMove(
          this::file, rule, replay::beginPhase, move -> replay.move(move, named.ids()::indexOf));
    }

    @Override
    public Replayed replayOn(InstanceHandle handle, Options options) {
      OptionalLong apart =
          summary.planning().hasPhases() || options.hasConstraints()
              ? OptionalLong.empty()
              : handle.replayApart(summary, () -> pathOf(requireNonNull(summary.movesFile())));
      return apart.isPresent()
          ? new Replayed(apart.getAsLong(), new long[0], 0, Map.of())
          : Submission.super.replayOn(handle, options);
    }

    @Override
    public boolean hasCertificate() {
      return !summary.certificateFile().isEmpty();
    }

    @Override
    public Optional<ByteSource> certificate() {
      return Optional.of(summary.certificateFile()).filter(name -> !name.isEmpty()).map(this::file);
    }

    private ByteSource file(String relative) {
      return storage.source(pathOf(relative));
    }

    private String pathOf(String relative) {
      if (!RunFolder.holds(relative)) {
        throw new IllegalSequence(
            (relative.equals(summary.movesFile()) ? "the movesFile '" : "the certificateFile '")
                + relative
                + "' is not inside the run's folder");
      }
      return Storage.child(folder, relative);
    }
  }

  /**
   * An answer file of the CoRe Challenge, which lists states. A YES must come with them, or with a
   * certificate.
   */
  record OfAnswer(Decision summary, ByteSource file, Optional<ByteSource> certificate)
      implements Submission {
    static OfAnswer read(ByteSource file, Optional<ByteSource> certificate) {
      Decision said = Decision.without(CoreAnswer.verdict(file), "the file holds no answer");
      return new OfAnswer(
          said.verdict() == Verdict.YES && CoreAnswer.hasSequence(file)
              ? said.with(CoreAnswer.planning(file), said.reason())
              : said,
          file,
          certificate);
    }

    @Override
    public boolean hasCertificate() {
      return certificate.isPresent();
    }

    @Override
    public boolean hasSequence() {
      return summary.verdict() == Verdict.YES
          && (certificate.isEmpty() || CoreAnswer.hasSequence(file));
    }

    @Override
    public void forEachVertex(Rule rule, Consumer<String> labels) {
      CoreAnswer.forEachState(file, () -> {}, (state, line) -> state.forEach(labels));
    }

    @Override
    public void play(NamedInstance named, Rule rule, Replay replay) {
      if (rule.hasColours()) {
        CoreAnswer.forEachMove(
            file, rule, replay::beginPhase, move -> replay.move(move, named.ids()::indexOf));
        return;
      }
      StateReplay states = new StateReplay(named.instance(), rule, replay, named.ids()::indexOf);
      CoreAnswer.forEachState(
          file,
          replay::beginPhase,
          (state, line) -> {
            try {
              states.visit(state);
            } catch (IllegalSequence illegal) {
              throw line.fault(String.valueOf(illegal.getMessage()));
            }
          });
      states.finish();
    }
  }

  /** Somebody's own plan, as a table of moves. It says YES. */
  record OfTable(MoveTable table) implements Submission {
    @Override
    public Decision summary() {
      return Decision.without(Verdict.YES, "");
    }

    @Override
    public boolean hasSequence() {
      return true;
    }

    @Override
    public boolean hasCertificate() {
      return false;
    }

    @Override
    public Optional<ByteSource> certificate() {
      return Optional.empty();
    }

    @Override
    public void forEachVertex(Rule rule, Consumer<String> labels) {
      table.forEachMove(() -> {}, (move, row) -> labels.accept(Objects.toString(move.to(), "")));
    }

    @Override
    public void play(NamedInstance named, Rule rule, Replay replay) {
      table.forEachMove(
          replay::beginPhase,
          (move, row) -> {
            try {
              replay.move(move, named.ids()::indexOf);
            } catch (IllegalSequence illegal) {
              throw row.fault(String.valueOf(illegal.getMessage()));
            }
          });
    }
  }
}
