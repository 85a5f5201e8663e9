package org.tokenjump.io.records;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import org.tokenjump.io.text.Json;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.model.Verdict;

/** The record of {@code solve}, whose fields docs/reference/output.md lists. */
@JsonDeserialize(using = Result.ResultReader.class)
public record Result(
    String id,
    @JsonUnwrapped Decision decision,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) String assumes,
    @JsonUnwrapped Sizes sizes,
    long millis,
    @JsonUnwrapped Usage usage,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean reused)
    implements Row {
  public Result(
      String id, Decision decision, String assumes, Sizes sizes, long millis, Usage usage) {
    this(id, decision, assumes, sizes, millis, usage, false);
  }

  /** Returns the record of an instance that could not be read. */
  public static Result without(String id, Verdict verdict, String reason) {
    return new Result(id, Decision.without(verdict, reason), "", Sizes.UNKNOWN, 0, Usage.UNKNOWN);
  }

  /** Returns the record as a baseline, so that those of many nights are small and often equal. */
  public Result asBaseline() {
    return new Result(id, decision.costsAlone(), "", sizes.withoutWarnings(), 0, Usage.UNKNOWN);
  }

  public Result with(Decision other) {
    return new Result(id, other, assumes, sizes, millis, usage, reused);
  }

  /** Returns the record for another run, with the warnings that reading the instance gives now. */
  public Result reusedWith(Sizes now) {
    return new Result(id, decision, assumes, now, millis, usage, true);
  }

  /** Checks the types of a record that someone else may have written or edited. */
  public static Result parse(LineReader line) {
    try {
      return read(Json.parse(line));
    } catch (IllegalArgumentException malformed) {
      throw line.fault("not a result: 'id' or 'verdict' is missing, or a field has the wrong type");
    }
  }

  /** The Jackson of Spark 3.5 and 4.0 cannot build a record with unwrapped components by itself. */
  static final class ResultReader extends JsonDeserializer<Result> {
    @Override
    public Result deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      return read(context.readTree(parser));
    }
  }

  private static Result read(JsonNode json) {
    return new Result(
        Optional.ofNullable(json.path("id").textValue()).orElseThrow(IllegalArgumentException::new),
        Decision.read(json),
        json.path("assumes").asText(""),
        Sizes.of(json),
        json.path("millis").asLong(),
        Usage.read(json),
        json.path("reused").asBoolean());
  }

  @Override
  public Gist gist() {
    return new Gist(
        id,
        decision.verdict().name(),
        decision.reason(),
        sizes.warnings(),
        millis,
        Set.of(),
        reused);
  }
}
