package org.tokenjump.io.records;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.text.Json;

/** The record of one instance, from any command. */
public sealed interface Row extends Serializable permits Result, Kernelized, Verified {
  /**
   * What all records have in common.
   *
   * @param kind the status (verify), the verdict (solve) or the step (kernelize)
   */
  record Gist(
      String id,
      String kind,
      String reason,
      List<String> warnings,
      long millis,
      Set<Verified.Weakness> weaknesses,
      boolean reused) {}

  Gist gist();

  /** Reads a file of records that this program wrote. */
  static void forEachGist(ByteSource source, Consumer<Gist> action) {
    Json.forEach(source, JsonNode.class, json -> action.accept(gistOf(json)));
  }

  static Gist gistOf(JsonNode json) {
    String kind =
        json.path("status").asText(json.path("verdict").asText(json.path("step").asText()));
    String reason = json.path("reason").asText();
    long millis = json.path("millis").asLong();
    return new Gist(
        json.path("id").asText(),
        kind,
        reason,
        Sizes.of(json).warnings(),
        millis,
        json.has("checks")
            ? Verified.Weakness.of(
                kind,
                json.path("checks").findValuesAsText("status"),
                json.path("checks").findValuesAsText("by"))
            : Set.of(),
        json.path("reused").asBoolean());
  }
}
