package org.tokenjump.io.records;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.text.Json;
import org.tokenjump.io.text.LineReader;

/** The record of {@code kernelize}, whose fields docs/reference/output.md lists. */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record Kernelized(
    String id,
    String step,
    @JsonUnwrapped Sizes sizes,
    long rest,
    long attached,
    long classes,
    int kernelVertices,
    long kernelEdges,
    boolean keepsLength,
    String graphClass,
    String assumes,
    @Nullable BigInteger paperBound,
    String graphFile,
    String tokenFile,
    String mapFile,
    long millis)
    implements Row {
  /** Returns nothing for the record of an instance that has no kernel. */
  public static Optional<Kernelized> parse(LineReader line) {
    JsonNode json = Json.parse(line);
    return !json.has("step")
        ? Optional.empty()
        : Optional.of(
            new Kernelized(
                json.path("id").asText(),
                json.path("step").asText(),
                Sizes.of(json),
                json.path("rest").asLong(),
                json.path("attached").asLong(),
                json.path("classes").asLong(),
                json.path("kernelVertices").asInt(),
                json.path("kernelEdges").asLong(),
                json.path("keepsLength").asBoolean(),
                json.path("graphClass").asText(),
                json.path("assumes").asText(),
                json.has("paperBound") ? json.path("paperBound").bigIntegerValue() : null,
                json.path("graphFile").asText(),
                json.path("tokenFile").asText(),
                json.path("mapFile").asText(),
                json.path("millis").asLong()));
  }

  @Override
  public Gist gist() {
    return new Gist(id, step, "", sizes.warnings(), millis, Set.of(), false);
  }
}
