package org.tokenjump.io.records;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What solving an instance was given, and what it took. docs/reference/output.md explains the
 * fields, and any may be unknown.
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Usage(
    @Nullable Long cpuMillis,
    @Nullable Map<String, Long> stageMillis,
    @Nullable Long peakMemory,
    @Nullable Long seed,
    @Nullable Long timeLimitMillis,
    @Nullable Long memoryLimit,
    @Nullable Long threads)
    implements Serializable {
  public static final Usage UNKNOWN = new Usage(null, null, null, null, null, null, null);

  public Usage having(
      @Nullable Long processorMillis, Map<String, Long> stages, @Nullable Long peakBytes) {
    return new Usage(
        processorMillis, stages, peakBytes, seed, timeLimitMillis, memoryLimit, threads);
  }

  static Usage read(JsonNode json) {
    Map<String, Long> stages = new LinkedHashMap<>();
    json.path("stageMillis")
        .properties()
        .forEach(stage -> stages.put(stage.getKey(), stage.getValue().asLong()));
    Function<String, @Nullable Long> number = field -> Sizes.count(json.path(field));
    return new Usage(
        number.apply("cpuMillis"),
        json.has("stageMillis") ? stages : null,
        number.apply("peakMemory"),
        number.apply("seed"),
        number.apply("timeLimitMillis"),
        number.apply("memoryLimit"),
        number.apply("threads"));
  }
}
