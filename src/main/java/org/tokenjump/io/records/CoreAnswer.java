package org.tokenjump.io.records;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.instance.Tokens;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Verdict;

/** The answer format of the CoRe Challenge: the two ends, a verdict, and a line for each state. */
public final class CoreAnswer {
  private CoreAnswer() {}

  /** An UNKNOWN has no line {@code a}, as from a solver that was stopped, only a comment. */
  public static void write(NamedInstance named, Outcome outcome, long maxMoves, PrintWriter out) {
    Instance instance = named.instance();
    BiConsumer<String, IntStream> print =
        (kind, state) ->
            out.write(Tokens.line(kind, named.ids().name(state).stream().map(String::valueOf)));
    print.accept("s", Arrays.stream(instance.start()));
    print.accept("t", Arrays.stream(instance.target()));
    if (outcome instanceof Outcome.Yes yes) {
      out.write("a YES\n");
      if (yes.moves().longerThan(maxMoves)) {
        out.write("c " + yes.whyUnlisted(maxMoves) + "\n");
        return;
      }
      BitSet state = new BitSet();
      Arrays.stream(instance.start()).forEach(state::set);
      print.accept("a", state.stream());
      yes.moves()
          .forEach(
              (from, to) -> {
                IntStream.of(from, to).filter(v -> v != Moves.NOWHERE).forEach(state::flip);
                print.accept("a", state.stream());
              });
    } else {
      out.write(
          outcome instanceof Outcome.Unknown unknown
              ? "c UNKNOWN: " + unknown.reason() + "\n"
              : "a NO\n");
    }
  }

  /** The verdict on the first line {@code a}; UNKNOWN if there is none. */
  public static Verdict verdict(ByteSource source) {
    try (LineReader lines = LineReader.open(source)) {
      Verdict verdict = readVerdict(lines);
      if (verdict == Verdict.NO && nextAnswerLine(lines).isPresent()) {
        throw lines.fault("another answer line follows 'a NO'");
      }
      return verdict;
    }
  }

  public static boolean hasStates(ByteSource source) {
    try (LineReader lines = LineReader.open(source)) {
      readVerdict(lines);
      return nextAnswerLine(lines).isPresent();
    }
  }

  /** Streams the states of a YES, each with the reader on its line. */
  public static void forEachState(ByteSource source, BiConsumer<List<String>, LineReader> sink) {
    try (LineReader lines = LineReader.open(source)) {
      readVerdict(lines);
      for (Optional<List<String>> state = nextAnswerLine(lines);
          state.isPresent();
          state = nextAnswerLine(lines)) {
        sink.accept(state.get(), lines);
      }
    }
  }

  private static Verdict readVerdict(LineReader lines) {
    String word = String.join(" ", nextAnswerLine(lines).orElse(List.of("UNKNOWN")));
    if (!word.matches("(?i)YES|NO|UNKNOWN")) {
      throw lines.expected("'a YES' or 'a NO'");
    }
    return Verdict.valueOf(word.toUpperCase(Locale.ROOT));
  }

  /** Solvers print all sorts of things around their answers, so other lines are passed over. */
  private static Optional<List<String>> nextAnswerLine(LineReader lines) {
    while (lines.next()) {
      List<String> words = lines.initial() == 'a' ? lines.words() : List.of();
      if (!words.isEmpty() && words.get(0).length() == 1) {
        return Optional.of(words.subList(1, words.size()));
      }
    }
    return Optional.empty();
  }
}
