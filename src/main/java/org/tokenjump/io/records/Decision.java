package org.tokenjump.io.records;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.text.Json;
import org.tokenjump.model.Moves;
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
    String noCertificate)
    implements Serializable {
  public static final int LONGEST_INLINE = 10_000;

  /**
   * Ids that are integers are numbers, and others are text. A token is added from null, and removed
   * to null.
   */
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  public record Move(@Nullable Serializable from, @Nullable Serializable to)
      implements Serializable {
    public void passLabels(BiConsumer<String, String> sink) {
      sink.accept(Objects.toString(from, Moves.NO_LABEL), Objects.toString(to, Moves.NO_LABEL));
    }
  }

  /** Without a word on certificates. */
  public Decision(
      Verdict verdict,
      String reason,
      @Nullable List<Move> moves,
      @Nullable String movesFile,
      @Nullable BigInteger length,
      @Nullable BigInteger lowerBound,
      @Nullable Boolean optimal,
      String decidedBy,
      @Nullable Long kernelVertices) {
    this(
        verdict,
        reason,
        moves,
        movesFile,
        length,
        lowerBound,
        optimal,
        decidedBy,
        kernelVertices,
        "",
        "");
  }

  /** With its certificate, or with why there is none; the other is empty. */
  public Decision certified(String file, String whyNot) {
    return new Decision(
        verdict,
        reason,
        moves,
        movesFile,
        length,
        lowerBound,
        optimal,
        decidedBy,
        kernelVertices,
        file,
        whyNot);
  }

  /** Nothing but a reason: an ERROR, or an UNKNOWN before there was a search. */
  public static Decision without(Verdict verdict, String reason) {
    return new Decision(verdict, reason, null, null, null, null, null, "", null);
  }

  /** The function writes a long sequence to a file, and returns the name for the record. */
  public static Decision of(
      Outcome outcome,
      @Nullable Long kernelVertices,
      VertexIds ids,
      long maxMoves,
      Function<Moves, String> store) {
    if (outcome instanceof Outcome.Unknown open) {
      BigInteger bound = BigInteger.valueOf(open.lowerBound());
      return new Decision(
          Verdict.UNKNOWN, open.reason(), null, null, null, bound, null, "", kernelVertices);
    }
    if (outcome instanceof Outcome.No no) {
      return new Decision(
          Verdict.NO, "", null, null, null, null, null, no.decidedBy(), kernelVertices);
    }
    Outcome.Yes yes = (Outcome.Yes) outcome;
    boolean given = !yes.moves().longerThan(maxMoves);
    boolean inline = given && !yes.moves().longerThan(LONGEST_INLINE);
    List<Move> moves = new ArrayList<>();
    if (inline) {
      yes.moves().forEach((from, to) -> moves.add(new Move(idOf(from, ids), idOf(to, ids))));
    }
    return new Decision(
        Verdict.YES,
        given ? "" : yes.tooLong(maxMoves),
        inline ? moves : null,
        given && !inline ? store.apply(yes.moves()) : null,
        yes.moves().length(),
        BigInteger.valueOf(yes.lowerBound()),
        yes.optimal(),
        yes.decidedBy(),
        kernelVertices);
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
        json.path("noCertificate").asText(""));
  }

  /** The same YES with its moves, inline or in a file. */
  public Decision with(@Nullable List<Move> inline, @Nullable String file) {
    return new Decision(
        verdict, reason, inline, file, length, lowerBound, optimal, decidedBy, kernelVertices);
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

  /** Streams the labels of the moves, opening a file of moves by its name if there is one. */
  public void forEachMove(
      Function<String, ByteSource> files, Rule rule, BiConsumer<String, String> sink) {
    if (moves != null) {
      moves.forEach(move -> move.passLabels(sink));
    } else if (movesFile != null) {
      MovesFile.read(files.apply(movesFile), rule, sink);
    }
  }

  static @Nullable Serializable idOf(int vertex, VertexIds ids) {
    if (vertex == Moves.NOWHERE) {
      return null;
    }
    if (ids instanceof VertexIds.Numeric numeric) {
      return numeric.id(vertex);
    }
    String label = ids.label(vertex);
    return label.matches("0|-?[1-9]\\d{0,17}") ? Long.valueOf(label) : label;
  }

  private static Move moveOf(JsonNode pair) {
    if (!pair.isArray()
        || pair.size() != 2
        || pair.path(0).isContainerNode()
        || pair.path(1).isContainerNode()) {
      throw new IllegalArgumentException("a move is a pair");
    }
    return new Move(pair.path(0).asText(null), pair.path(1).asText(null));
  }

  private static <T> @Nullable T field(
      JsonNode value, Predicate<JsonNode> fits, Function<JsonNode, T> read) {
    if (value.isMissingNode() || value.isNull()) {
      return null;
    }
    return Optional.of(value).filter(fits).map(read).orElseThrow(IllegalArgumentException::new);
  }
}
