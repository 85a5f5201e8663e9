package org.tokenjump.verify;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.check.IllegalSequence;
import org.tokenjump.check.Replay;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.records.Decision;
import org.tokenjump.job.DecisionWriter;
import org.tokenjump.job.InstanceHandle;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.options.Constraints;
import org.tokenjump.solver.internal.options.Options;

/**
 * Carries an answer for a kernel, or for a renumbered copy, back to the original instance. Nothing
 * of it is taken on trust.
 *
 * @param given the instance that the answer is about
 * @param label gives the original's name for a vertex of that
 */
record Lifting(
    NamedInstance given,
    IntFunction<String> label,
    InstanceHandle original,
    DecisionWriter writer,
    @Nullable Long kernelVertices) {
  /**
   * Checking a NO does not count as the solver's time, so a short limit need not keep it from being
   * confirmed.
   */
  private static final Duration LEAST_FOR_A_NO = Duration.ofSeconds(10);

  static final String UNCONFIRMED = "the solver has answered NO, which could not be confirmed: ";

  private static final String WRONG = "wrong answer: ";

  /** Returns an instance as its .col and .dat files have it. */
  static NamedInstance numbered(Problem instance) {
    return new NamedInstance(
        instance,
        new VertexIds.Range(instance.graph().vertexCount(), false),
        List.of(),
        NamedInstance.Expected.NOTHING,
        0);
  }

  /** Judges a file in the CoRe Challenge's format. A wrong answer is an ERROR. */
  Decision ofFile(ByteSource file, String solver) {
    try {
      Submission answer = Submission.OfAnswer.read(file, Optional.empty());
      return switch (answer.summary().verdict()) {
        case YES -> ofSequence(answer, Bound.NONE, solver);
        case NO -> ofBareNo(solver);
        case UNKNOWN, ERROR -> Decision.without(Verdict.UNKNOWN, "the solver has given no answer");
      };
    } catch (BadInput malformed) {
      return Decision.without(Verdict.ERROR, WRONG + malformed.message());
    }
  }

  /**
   * Replays on the given instance first, so that a fault is named in its terms, and then on the
   * original.
   */
  Decision ofSequence(Submission answer, Bound bound, String solver) {
    Options options = writer.options();
    try {
      MoveList.Builder played = new MoveList.Builder();
      Replay replay =
          Constraints.replay(options, given.instance(), given.ids()::label).watchedBy(played);
      answer.play(given, options.rule(), replay);
      replay.finish();
      MoveList moves = played.build();
      int[] touched =
          IntStream.range(0, moves.size())
              .flatMap(i -> IntStream.of(moves.from(i), moves.to(i)))
              .filter(vertex -> vertex >= 0)
              .distinct()
              .toArray();
      NamedInstance named =
          original.around(labels -> Arrays.stream(touched).mapToObj(label).forEach(labels));
      int[] inOriginal = new int[given.instance().positions()];
      for (int vertex : touched) {
        inOriginal[vertex] = named.ids().indexOf(label.apply(vertex));
        if (inOriginal[vertex] < 0) {
          throw new IllegalSequence("the instance has no vertex " + label.apply(vertex));
        }
      }
      MoveList.Builder lifted = new MoveList.Builder();
      moves.forEach(
          (from, to) ->
              lifted.move(from < 0 ? from : inOriginal[from], to < 0 ? to : inOriginal[to]));
      Outcome.Yes yes = new Outcome.Yes(lifted.build(), evident().max(bound), solver);
      Constraints.replay(options, named.instance(), named.ids()::label).check(yes.moves());
      return writer.write(Conclusion.of(yes), named.ids(), kernelVertices, Budget::unlimited);
    } catch (IllegalSequence | BadInput fault) {
      return Decision.without(Verdict.ERROR, WRONG + fault.getMessage());
    }
  }

  /** Returns the decision for an outcome that has no moves to write. */
  Decision of(Outcome outcome) {
    return writer.write(
        Conclusion.of(outcome.withBoundAtLeast(evident())),
        given.ids(),
        kernelVertices,
        Budget::unlimited);
  }

  static Outcome no(String solver) {
    return new Outcome.No(solver, new Proof.Lacking("another run has proven it"));
  }

  private Bound evident() {
    return Bound.evident(original.fewestMoves());
  }

  /** A NO stands only if our own engines prove it. */
  private Decision ofBareNo(String solver) {
    Options asked = writer.options();
    Options plain =
        Options.DEFAULTS
            .with(Options.RULE, asked.get(Options.RULE))
            .with(
                Options.TIME_LIMIT,
                Collections.max(List.of(LEAST_FOR_A_NO, asked.get(Options.TIME_LIMIT))));
    Decision own;
    try {
      own =
          original.solve(
              asked
                  .find(Options.AT_LEAST)
                  .map(fewest -> plain.with(Options.AT_LEAST, fewest))
                  .orElse(plain));
    } catch (LimitReached limit) {
      own = Decision.without(Verdict.UNKNOWN, limit.reason());
    }
    return switch (own.verdict()) {
      case NO -> of(no(solver));
      case YES ->
          Decision.without(
              Verdict.ERROR, WRONG + "it is NO, but " + own.length() + " moves solve the instance");
      case UNKNOWN, ERROR -> Decision.without(Verdict.UNKNOWN, UNCONFIRMED + own.reason());
    };
  }
}
