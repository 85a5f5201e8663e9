package org.tokenjump.io.records;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.text.Json;
import org.tokenjump.model.Certification;
import org.tokenjump.model.Cost;
import org.tokenjump.model.Move;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Verdict;

/** What solving an instance gave, in the user's ids. Text that does not apply is empty. */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record Decision(
    Verdict verdict,
    String reason,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Move> moves,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String movesFile,
    @Nullable BigInteger length,
    @Nullable BigInteger lowerBound,
    @Nullable Boolean optimal,
    String decidedBy,
    @Nullable Long kernelVertices,
    String certificateFile,
    String noCertificate,
    @JsonUnwrapped Planning planning)
    implements Serializable, Cost.Bearer {
  public static final int LONGEST_INLINE = 10_000;

  /** Nothing but a reason: an ERROR, or an UNKNOWN before there was a search. */
  public static Decision without(Verdict verdict, String reason) {
    return new Decision(
        verdict, reason, null, null, null, null, null, "", null, "", "", Planning.NONE);
  }

  /** A sequence that may be written is given inline if it is short, and otherwise by its file. */
  public static Decision of(
      Outcome outcome,
      @Nullable Long kernelVertices,
      long maxMoves,
      Supplier<List<Move>> inline,
      Supplier<String> file,
      Certification certificate) {
    return of(outcome, kernelVertices, maxMoves, LONGEST_INLINE, inline, file, certificate);
  }

  /** A sequence that may be written is given inline, however long it is. */
  public static Decision inline(
      Outcome outcome,
      @Nullable Long kernelVertices,
      long maxMoves,
      List<Move> moves,
      Certification certificate) {
    return of(outcome, kernelVertices, maxMoves, maxMoves, () -> moves, () -> "", certificate);
  }

  private static Decision of(
      Outcome outcome,
      @Nullable Long kernelVertices,
      long maxMoves,
      long longestInline,
      Supplier<List<Move>> inline,
      Supplier<String> file,
      Certification certificate) {
    Outcome.Yes yes = outcome instanceof Outcome.Yes found ? found : null;
    boolean isShort = outcome.movesUpTo(Math.min(maxMoves, longestInline)).isPresent();
    return new Decision(
        outcome.verdict(),
        outcome.reason(maxMoves),
        isShort ? inline.get() : null,
        !isShort && outcome.movesUpTo(maxMoves).isPresent() ? file.get() : null,
        yes == null ? null : yes.moves().length(),
        outcome instanceof Outcome.No ? null : outcome.lowerBound(),
        yes == null ? null : yes.optimal(),
        outcome.decidedBy(),
        kernelVertices,
        certificate.stored(),
        certificate.whyNot(),
        Planning.NONE);
  }

  public Decision with(Planning more, String newReason) {
    return with(moves, more, newReason);
  }

  private Decision with(@Nullable List<Move> newMoves, Planning more, String newReason) {
    return new Decision(
        verdict,
        newReason,
        newMoves,
        movesFile,
        length,
        lowerBound,
        optimal,
        decidedBy,
        kernelVertices,
        certificateFile,
        noCertificate,
        more);
  }

  /** Throws IllegalArgumentException if a field that a check relies on has the wrong type. */
  static Decision read(JsonNode json) {
    return new Decision(
        Verdict.valueOf(json.path("verdict").asText()),
        json.path("reason").asText(""),
        field(json.path("moves"), JsonNode::isArray, moves -> Json.listOf(moves, Decision::moveOf)),
        field(json.path("movesFile"), JsonNode::isTextual, JsonNode::asText),
        field(json.path("length"), JsonNode::isIntegralNumber, JsonNode::bigIntegerValue),
        field(json.path("lowerBound"), JsonNode::isIntegralNumber, JsonNode::bigIntegerValue),
        field(json.path("optimal"), JsonNode::isBoolean, JsonNode::asBoolean),
        json.path("decidedBy").asText(""),
        Sizes.count(json.path("kernelVertices")),
        Objects.toString(
            field(json.path("certificateFile"), JsonNode::isTextual, JsonNode::asText), ""),
        json.path("noCertificate").asText(""),
        Planning.read(json));
  }

  /**
   * Returns the same with an empty list for its inline moves, which take most of a record's memory.
   */
  public Decision withoutMoves() {
    return with(moves == null ? null : List.of(), planning, reason);
  }

  /** Keeps what a later run is compared with: the verdict, whether it had moves, and the costs. */
  public Decision costsAlone() {
    return new Decision(
        verdict,
        "",
        hasMoves() ? List.of() : null,
        null,
        length,
        null,
        null,
        "",
        null,
        "",
        "",
        Planning.NONE.withCosts(
            planning.phases(), planning.parking(), planning.figures()::valueOf));
  }

  @Override
  public @Nullable BigInteger cost(Cost kind) {
    return planning.cost(kind, length);
  }

  public boolean calledOptimal() {
    return optimal != null && optimal;
  }

  public boolean decided() {
    return verdict == Verdict.YES || verdict == Verdict.NO;
  }

  public boolean hasMoves() {
    return moves != null || movesFile != null;
  }

  /** A NO, or a YES with its sequence. */
  public boolean answered() {
    return verdict == Verdict.NO || (verdict == Verdict.YES && hasMoves());
  }

  /** Streams the moves, opening a file of moves by its name if there is one. */
  public void forEachMove(Function<String, ByteSource> files, Rule rule, Consumer<Move> sink) {
    forEachMove(files, rule, () -> {}, sink);
  }

  /**
   * Does the same, and runs the action before each phase, if the record has phases. Moves beyond
   * the stated sizes make one more.
   */
  public void forEachMove(
      Function<String, ByteSource> files, Rule rule, Runnable beginPhase, Consumer<Move> sink) {
    Runnable begin = planning.hasPhases() ? beginPhase : () -> {};
    if (moves != null) {
      Iterator<Long> sizes =
          Objects.requireNonNullElse(planning.phaseSizes(), List.<Long>of()).iterator();
      long left = 0;
      for (Move move : moves) {
        while (left <= 0) {
          left = sizes.hasNext() ? sizes.next() : Long.MAX_VALUE;
          begin.run();
        }
        left--;
        sink.accept(move);
      }
    } else if (movesFile != null) {
      MovesFile.read(files.apply(movesFile), rule, begin, sink);
    }
  }

  private static Move moveOf(JsonNode fields) {
    int size = fields.size();
    if (!fields.isArray()
        || size < 2
        || size > 3
        || (size == 3 && fields.path(0).isNull())
        || Json.listOf(fields, JsonNode::isContainerNode).contains(true)) {
      throw new IllegalArgumentException("a move is [from,to] or [vertex,from,to]");
    }
    return new Move(
        size == 3 ? nameIn(fields.path(0)) : null,
        fields.path(size - 2).isNull() ? null : nameIn(fields.path(size - 2)),
        fields.path(size - 1).isNull() ? null : nameIn(fields.path(size - 1)));
  }

  /** A number stays one, so that a record is written again as it was read. */
  static Serializable nameIn(JsonNode name) {
    return name.isIntegralNumber() && name.canConvertToLong()
        ? Long.valueOf(name.asLong())
        : name.asText();
  }

  static <T> @Nullable T field(
      JsonNode value, Predicate<JsonNode> fits, Function<JsonNode, T> read) {
    if (value.isMissingNode() || value.isNull()) {
      return null;
    }
    return Optional.of(value).filter(fits).map(read).orElseThrow(IllegalArgumentException::new);
  }
}
