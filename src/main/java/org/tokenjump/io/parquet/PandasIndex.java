package org.tokenjump.io.parquet;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.text.Json;

/**
 * The index of the data frame that pandas saved as a Parquet file. It stands first in the frame,
 * but last in the file, or for a range of numbers only in the file's metadata.
 *
 * @param names those of its levels; none if pandas did not write the file, or kept no index
 * @param range the values of an index that is not stored, if it has a name
 */
record PandasIndex(List<String> names, @Nullable RangeIndex range) {
  record RangeIndex(long start, long stop, long step) {}

  static PandasIndex of(@Nullable String metadata) {
    JsonNode levels;
    try {
      levels = Json.MAPPER.readTree(Objects.toString(metadata, "{}")).path("index_columns");
    } catch (IOException notPandas) {
      return new PandasIndex(List.of(), null);
    }
    JsonNode first = levels.path(0);
    if (first.path("kind").asText().equals("range") && first.hasNonNull("name")) {
      return new PandasIndex(
          List.of(first.path("name").asText()),
          new RangeIndex(
              first.path("start").asLong(),
              first.path("stop").asLong(),
              first.path("step").asLong()));
    }
    return new PandasIndex(
        Json.listOf(levels, level -> level).stream()
            .filter(JsonNode::isTextual)
            .map(JsonNode::asText)
            .toList(),
        null);
  }
}
