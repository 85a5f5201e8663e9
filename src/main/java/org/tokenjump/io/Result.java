package org.tokenjump.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Verdict;

/**
 * The record of one solved instance: a typed view of its JSON, whose fields docs/formats.md lists.
 */
public record Result(ObjectNode json) implements Serializable {
  public static final int LONGEST_INLINE = 10_000;

  /** A record that has nothing but a reason: an ERROR, or an UNKNOWN before there was a graph. */
  public static Result without(String id, Verdict verdict, String reason) {
    return new Result(
        Json.object()
            .put("id", id)
            .put("verdict", verdict.name())
            .put("reason", reason)
            .put("millis", 0));
  }

  /**
   * The record of an outcome, as yet without sizes.
   *
   * @param store writes a long sequence to a file, and returns the name for the record
   */
  public static Result of(
      String id, Outcome outcome, VertexIds ids, long maxMoves, Function<Moves, String> store) {
    ObjectNode json = Json.object().put("id", id);
    if (outcome instanceof Outcome.Yes yes) {
      Moves moves = yes.moves();
      json.put("verdict", Verdict.YES.name());
      if (moves.longerThan(maxMoves)) {
        json.put("reason", yes.tooLong(maxMoves));
      } else if (moves.longerThan(LONGEST_INLINE)) {
        json.put("movesFile", store.apply(moves));
      } else {
        ArrayNode list = json.putArray("moves");
        moves.forEach((from, to) -> addVertex(addVertex(list.addArray(), from, ids), to, ids));
      }
      json.put("length", moves.length());
      json.put("lowerBound", yes.lowerBound())
          .put("optimal", yes.optimal())
          .put("decidedBy", yes.decidedBy());
    } else if (outcome instanceof Outcome.No no) {
      json.put("verdict", Verdict.NO.name()).put("decidedBy", no.decidedBy());
    } else if (outcome instanceof Outcome.Unknown unknown) {
      json.put("verdict", Verdict.UNKNOWN.name())
          .put("reason", unknown.reason())
          .put("lowerBound", unknown.lowerBound());
    }
    return new Result(json);
  }

  /** Checks the types of a record that someone else may have written or edited. */
  public static Result parse(LineReader line) {
    ObjectNode json = Json.parse(line);
    boolean wellFormed =
        json.path("id").isTextual()
            && json.path("verdict").asText().matches("YES|NO|UNKNOWN|ERROR")
            && absentOr(json, "moves", moves -> moves.isArray() && allPairs(moves))
            && absentOr(json, "movesFile", JsonNode::isTextual)
            && absentOr(json, "length", JsonNode::isIntegralNumber)
            && absentOr(json, "lowerBound", JsonNode::isIntegralNumber)
            && absentOr(json, "optimal", JsonNode::isBoolean);
    if (!wellFormed) {
      throw line.fault("not a result: 'id' or 'verdict' is missing, or a field has the wrong type");
    }
    return new Result(json);
  }

  public static void putWarnings(ObjectNode json, List<String> warnings) {
    if (!warnings.isEmpty()) {
      warnings.stream().limit(20).forEach(json.putArray("warnings")::add);
    }
  }

  /** Adds the time since a reading of {@link System#nanoTime}. */
  public static ObjectNode stamp(ObjectNode record, long beganNanos) {
    return record.put("millis", (System.nanoTime() - beganNanos) / 1_000_000);
  }

  public String id() {
    return text("id");
  }

  public Verdict verdict() {
    return Verdict.valueOf(text("verdict"));
  }

  /** A field as text; empty if it is absent. */
  public String text(String field) {
    return json.path(field).asText("");
  }

  public Optional<BigInteger> number(String field) {
    return json.path(field).isIntegralNumber()
        ? Optional.of(json.path(field).bigIntegerValue())
        : Optional.empty();
  }

  public boolean optimal() {
    return json.path("optimal").asBoolean();
  }

  public boolean hasMoves() {
    return json.hasNonNull("moves") || json.hasNonNull("movesFile");
  }

  /** A NO, or a YES with its sequence. */
  public boolean answered() {
    return verdict() == Verdict.NO || (verdict() == Verdict.YES && hasMoves());
  }

  /** Streams the labels of the moves, opening a file of moves by its name if there is one. */
  public void forEachMove(Function<String, ByteSource> files, BiConsumer<String, String> sink) {
    if (json.hasNonNull("movesFile") && !json.hasNonNull("moves")) {
      MovesFile.read(files.apply(text("movesFile")), sink);
    }
    json.path("moves").forEach(move -> sink.accept(move.path(0).asText(), move.path(1).asText()));
  }

  /** Ids that are integers are written as numbers, and others as text. */
  private static ArrayNode addVertex(ArrayNode move, int vertex, VertexIds ids) {
    if (ids instanceof VertexIds.Numeric numeric) {
      return move.add(numeric.id(vertex));
    }
    String label = ids.label(vertex);
    return label.matches("0|-?[1-9]\\d{0,17}") ? move.add(Long.parseLong(label)) : move.add(label);
  }

  private static boolean absentOr(JsonNode json, String field, Predicate<JsonNode> test) {
    return !json.hasNonNull(field) || test.test(json.path(field));
  }

  private static boolean allPairs(JsonNode moves) {
    return IntStream.range(0, moves.size())
        .allMatch(i -> moves.path(i).isArray() && moves.path(i).size() == 2);
  }
}
