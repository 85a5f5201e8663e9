package org.tokenjump.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Planning;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.records.Row;
import org.tokenjump.io.records.Sizes;
import org.tokenjump.io.records.Usage;
import org.tokenjump.io.table.Field;
import org.tokenjump.io.text.Json;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.model.Text;
import org.tokenjump.model.Verdict;

/** The records of verify and of kernelize, as rows of an export and of the page. */
public enum OtherRecords {
  VERIFY("id status claimed reason #vertices #edges #tokens digest #millis checks warnings"),
  KERNELIZE(
      "id step verdict reason #vertices #edges #tokens #rest #attached #classes #kernelVertices #kernelEdges ?keepsLength paperBound"
          + " graphClass assumes graphFile tokenFile mapFile digest #millis warnings");

  /** The names of the columns. A mark stands before those of integers and of truth values. */
  private final String columns;

  OtherRecords(String columns) {
    this.columns = columns;
  }

  /** Returns nothing for a command whose records are answers. */
  public static Optional<OtherRecords> of(String command) {
    return Arrays.stream(values()).filter(kind -> kind.name().equalsIgnoreCase(command)).findAny();
  }

  public List<Field> fields() {
    return Arrays.stream(columns.split(" ", -1))
        .map(
            name ->
                new Field(
                    name.replaceFirst("^[#?]", ""),
                    name.startsWith("#")
                        ? Field.Type.INTEGER
                        : name.startsWith("?") ? Field.Type.TRUTH : Field.Type.TEXT))
        .toList();
  }

  public static List<@Nullable Object> cellsOf(LineReader record, List<Field> fields) {
    JsonNode json = Json.parse(record);
    List<@Nullable Object> cells = new ArrayList<>();
    for (Field field : fields) {
      JsonNode value = json.path(field.name());
      cells.add(
          value.isMissingNode()
              ? null
              : switch (field.type()) {
                case INTEGER, DECIMAL -> value.asLong();
                case TRUTH -> value.asBoolean();
                case TEXT ->
                    value.isArray()
                        ? String.join(" ", Json.listOf(value, OtherRecords::wordFor))
                        : value.asText();
              });
    }
    return cells;
  }

  private static String wordFor(JsonNode item) {
    return item.isObject()
        ? item.path("claim").asText() + "=" + item.path("status").asText()
        : Text.word(item.asText());
  }

  /** Adds a record to a summary, under its status or its step. */
  public static void add(LineReader record, RunSummary summary) {
    JsonNode json = Json.parse(record);
    Row.Gist gist = Row.gistOf(json);
    Decision shown =
        new Decision(
            Verdict.UNKNOWN,
            gist.reason(),
            null,
            null,
            null,
            null,
            null,
            json.path("checks").path(0).path("by").asText(),
            json.has("kernelVertices") ? json.path("kernelVertices").asLong() : null,
            "",
            "",
            Planning.NONE);
    summary.add(
        new Result(
            gist.id(),
            shown,
            json.path("assumes").asText(),
            Sizes.of(json),
            gist.millis(),
            Usage.UNKNOWN),
        gist.kind());
  }
}
