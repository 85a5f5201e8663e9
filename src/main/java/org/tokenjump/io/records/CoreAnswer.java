package org.tokenjump.io.records;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.PrimitiveIterator;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.instance.Tokens;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.Cost;
import org.tokenjump.model.Move;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Text;
import org.tokenjump.model.Verdict;
import org.tokenjump.model.VertexColumns;

/**
 * The answer format of the CoRe Challenge: the two ends, a verdict, and a line for each state. A
 * recolouring has only the verdict, and a line {@code m vertex from to} for each move.
 */
public final class CoreAnswer {
  private static final Pattern PHASE = Pattern.compile("(?i)c\\s++phase\\s++(\\d{1,18}):?");
  private static final Pattern PHASES =
      Pattern.compile("(?i)c\\s++phases\\s++(\\d{1,9})(?:,\\s*+at least (\\d{1,9}))?");

  private CoreAnswer() {}

  /**
   * An UNKNOWN has no line {@code a}, as from a solver that was stopped, only a comment. Phases,
   * parking and obstacles are comments too.
   */
  public static void write(
      NamedInstance named, Conclusion conclusion, Rule rule, long maxMoves, PrintWriter out) {
    Problem instance = named.instance();
    Outcome outcome = conclusion.outcome();
    BiConsumer<String, IntStream> print =
        (kind, state) ->
            out.write(Tokens.line(kind, named.ids().name(state).stream().map(String::valueOf)));
    if (!rule.hasColours()) {
      print.accept("s", Arrays.stream(instance.start()));
      print.accept("t", Arrays.stream(instance.target()));
    }
    String reason = Text.printable(conclusion.reason(maxMoves, named.ids()::vertexAt));
    out.write(
        outcome instanceof Outcome.Unknown
            ? "c UNKNOWN: " + reason + "\n"
            : "a " + outcome.verdict() + "\n" + (reason.isEmpty() ? "" : "c " + reason + "\n"));
    comment(Planning.of(conclusion, named.ids(), false), out);
    if (outcome.movesUpTo(maxMoves).isEmpty()) {
      return;
    }
    PrimitiveIterator.OfInt phase = IntStream.iterate(1, number -> number + 1).iterator();
    Runnable beginPhase = () -> out.write("c phase " + phase.nextInt() + "\n");
    if (rule.hasColours()) {
      conclusion.forEachMove(
          beginPhase,
          (from, to) ->
              out.write("m " + MovesFile.lineOf(named.ids().name(from, to), rule) + "\n"));
      return;
    }
    BitSet state = new BitSet();
    Arrays.stream(instance.start()).forEach(state::set);
    print.accept("a", state.stream());
    conclusion.forEachMove(
        beginPhase,
        (from, to) -> {
          IntStream.of(from, to).filter(v -> v != Moves.NOWHERE).forEach(state::flip);
          print.accept("a", state.stream());
        });
  }

  private static void comment(Planning planning, PrintWriter out) {
    if (planning.phases() != null) {
      out.write("c phases " + planning.phases() + ", at least " + planning.phasesBound() + "\n");
    }
    if (planning.parkingBound() != null) {
      out.write(
          "c parking "
              + (planning.parking() == null ? "" : planning.parking() + ", ")
              + "at least "
              + planning.parkingBound()
              + "\n");
    }
    for (Cost kind : Figures.KINDS) {
      if (planning.figures().valueOf(kind) != null) {
        out.write(
            "c "
                + Figures.nameOf(kind)
                + " "
                + planning.figures().valueOf(kind)
                + ", at least "
                + planning.figures().boundOf(kind)
                + "\n");
      }
    }
    if (planning.obstacle() != null) {
      out.write(Tokens.line("c obstacle", planning.obstacle().stream().map(String::valueOf)));
    }
    if (planning.differing() != null) {
      out.write(Tokens.line("c differing", planning.differing().stream().map(String::valueOf)));
    }
  }

  /**
   * Streams the moves of a recolouring, and runs the action before each phase, if it has phases.
   */
  public static void forEachMove(
      ByteSource source, Rule rule, Runnable beginPhase, Consumer<Move> sink) {
    forEachStep(
        source,
        "m",
        rule.terms().numberPhases(),
        beginPhase,
        (words, lines) -> {
          if (words.size() != 3) {
            throw lines.expected("a move 'm vertex from to'");
          }
          sink.accept(MovesFile.moveOf(lines.text(), words, rule));
        });
  }

  /** Returns what a line "c phases N, at least B" after the verdict claims. */
  public static Planning planning(ByteSource source) {
    try (LineReader lines = LineReader.open(source)) {
      readVerdict(lines);
      while (lines.next()) {
        Matcher claim = PHASES.matcher(lines.initial() == 'c' ? lines.text() : "");
        if (claim.matches()) {
          Long bound = claim.group(2) == null ? null : Long.valueOf(claim.group(2));
          return new Planning(
              Long.valueOf(claim.group(1)), bound, null, null, null, Figures.NONE, null, null);
        }
      }
      return Planning.NONE;
    }
  }

  /** The verdict on the first line {@code a}; UNKNOWN if there is none. */
  public static Verdict verdict(ByteSource source) {
    try (LineReader lines = LineReader.open(source)) {
      Verdict verdict = readVerdict(lines);
      if (verdict == Verdict.NO && nextLine("a", lines).isPresent()) {
        throw lines.fault("another answer line follows 'a NO'");
      }
      return verdict;
    }
  }

  public static boolean hasSequence(ByteSource source) {
    try (LineReader lines = LineReader.open(source)) {
      readVerdict(lines);
      return nextLine("am", lines).isPresent();
    }
  }

  /** Streams the states of a YES, each with the reader on its line, and the phases likewise. */
  public static void forEachState(
      ByteSource source, Runnable beginPhase, BiConsumer<List<String>, LineReader> sink) {
    forEachStep(source, "a", false, beginPhase, sink);
  }

  /**
   * A line "c phase N" begins a phase, unless it repeats the last number. Moves above the first
   * such line are a phase too. If phases go by their numbers, those that are left out are empty.
   */
  private static void forEachStep(
      ByteSource source,
      String kind,
      boolean byNumber,
      Runnable beginPhase,
      BiConsumer<List<String>, LineReader> sink) {
    boolean due = hasPhases(source);
    try (LineReader lines = LineReader.open(source)) {
      readVerdict(lines);
      boolean isMove = kind.equals("m");
      long last = -1;
      long begun = 0;
      for (Optional<List<String>> words = nextLine(kind + "c", lines);
          words.isPresent();
          words = nextLine(kind + "c", lines)) {
        if (lines.initial() == 'c') {
          long number = phaseOn(lines).orElse(last);
          if (number < last) {
            throw lines.fault(
                "phase " + number + " follows phase " + last + "; put the phases in order");
          }
          due |= number > last;
          last = number;
          continue;
        }
        if (due && isMove) {
          do {
            beginPhase.run();
          } while (byNumber && ++begun < Math.min(last, VertexColumns.LAST_PHASE * 2));
          due = false;
        }
        sink.accept(words.get(), lines);
        isMove = true;
      }
    }
  }

  private static boolean hasPhases(ByteSource source) {
    try (LineReader lines = LineReader.open(source)) {
      readVerdict(lines);
      while (lines.next()) {
        if (phaseOn(lines).isPresent()) {
          return true;
        }
      }
      return false;
    }
  }

  private static OptionalLong phaseOn(LineReader line) {
    Matcher phase = PHASE.matcher(line.initial() == 'c' ? line.text() : "");
    return phase.matches() ? OptionalLong.of(Long.parseLong(phase.group(1))) : OptionalLong.empty();
  }

  private static Verdict readVerdict(LineReader lines) {
    String word = String.join(" ", nextLine("a", lines).orElse(List.of("UNKNOWN")));
    if (!word.matches("(?i)YES|NO|UNKNOWN")) {
      throw lines.expected("'a YES' or 'a NO'");
    }
    return Verdict.valueOf(word.toUpperCase(Locale.ROOT));
  }

  /** Solvers print all sorts of things around their answers, so other lines are passed over. */
  private static Optional<List<String>> nextLine(String kinds, LineReader lines) {
    while (lines.next()) {
      List<String> words = kinds.indexOf(lines.initial()) >= 0 ? lines.words() : List.of();
      if (!words.isEmpty() && words.get(0).length() == 1) {
        return Optional.of(words.subList(1, words.size()));
      }
    }
    return Optional.empty();
  }
}
