package org.tokenjump.solver.internal;

import it.unimi.dsi.fastutil.ints.Int2IntFunction;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Certification;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Terms;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.deciding.Certifier;
import org.tokenjump.solver.internal.options.Options;

/**
 * The library's record of an outcome: in the caller's vertices, and small enough to send. Users
 * store it within a {@code Solution}, so its name and its components must stay, and a new one must
 * allow null.
 *
 * @param vertices those that the moves touch; the moves name them by position
 * @param planned answers of earlier releases have none
 * @param wholeBound the bound, which {@code lowerBound} caps; earlier releases have none
 */
public record Answer<V>(
    Verdict verdict,
    List<V> vertices,
    MoveList moves,
    BigInteger length,
    long lowerBound,
    String reason,
    @Nullable String certificate,
    @Nullable String noCertificate,
    @Nullable Planned<V> planned,
    @Nullable BigInteger wholeBound)
    implements Serializable {
  public Planned<V> plannedOrNone() {
    return planned == null ? new Planned<>(null, 0, 0, 0, List.of(), null) : planned;
  }

  public static <V> Answer<V> without(Verdict verdict, String reason) {
    return new Answer<>(
        verdict, List.of(), MoveList.EMPTY, BigInteger.ZERO, 0, reason, null, null, null, null);
  }

  public static <V> Answer<V> of(
      Conclusion conclusion,
      IntFunction<V> vertex,
      Options options,
      Certifier certifier,
      Certifier.Store store) {
    Outcome outcome = conclusion.outcome();
    long most = options.get(Options.MAX_MOVES);
    List<V> touched = new ArrayList<>();
    Int2IntOpenHashMap positions = new Int2IntOpenHashMap();
    Int2IntFunction append =
        v -> {
          touched.add(vertex.apply(v));
          return touched.size() - 1;
        };
    Moves moves = outcome.movesUpTo(most).orElse(MoveList.EMPTY);
    // The library's check returns a verdict, so a certificate for bounds has the sequence too.
    boolean showsSequence =
        !conclusion.bounds().isEmpty()
            && options.rule().terms().equals(Terms.NONE)
            && (conclusion.parking() == null || conclusion.parking().most() == 0);
    Certification certification =
        certifier.certify(
            conclusion, showsSequence ? options.with(Options.MAX_MOVES, 0L) : options, store);
    return new Answer<>(
        outcome.verdict(),
        touched,
        MoveList.copyOf(moves.renamed(v -> positions.computeIfAbsent(v, append))),
        outcome instanceof Outcome.Yes yes ? yes.moves().length() : BigInteger.ZERO,
        outcome.cappedBound(),
        conclusion.reason(most, vertex::apply),
        certification.stored().isEmpty() ? null : certification.stored(),
        certification.whyNot().isEmpty() ? null : certification.whyNot(),
        options.asksForPlanning() ? Planned.of(conclusion, vertex) : null,
        outcome.lowerBound());
  }
}
