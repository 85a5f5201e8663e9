package org.tokenjump.spark.verify;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tokenjump.io.Json;
import org.tokenjump.io.Result;
import org.tokenjump.spark.storage.RunFolder;
import scala.Tuple2;

/**
 * All that is claimed about one id: its records or answer files, and its record in the baseline.
 */
record Dossier(ObjectNode json) {
  static final String RECORDS = "records";
  static final String ANSWERS = "answers";
  static final String FAULTS = "faults";
  static final String BASELINE = "baseline";

  /** The units that hold an instance with this id; none if the claims are stray. */
  static final String UNITS = "units";

  private static final String FOLDER = RunFolder.STATE + "/claims/";

  static Dossier empty(String id) {
    return new Dossier(Json.object().put("id", id));
  }

  /** One piece of a dossier, keyed and serialised for the shuffle that joins them. */
  static Tuple2<String, String> piece(String id, String field, JsonNode value) {
    ObjectNode json = empty(id).json();
    json.putArray(field).add(value);
    return new Tuple2<>(id, json.toString());
  }

  static String merge(String first, String second) {
    ObjectNode merged = Json.parse(first);
    Json.parse(second).properties().stream()
        .filter(field -> field.getValue().isArray())
        .forEach(field -> field.getValue().forEach(merged.withArrayProperty(field.getKey())::add));
    return merged.toString();
  }

  static String fileOf(String unit) {
    return FOLDER + unit;
  }

  List<JsonNode> all(String field) {
    List<JsonNode> values = new ArrayList<>();
    json.path(field).forEach(values::add);
    return values;
  }

  int claimCount() {
    return all(RECORDS).size() + all(ANSWERS).size() + all(FAULTS).size();
  }

  Optional<Result> first(String field) {
    return all(field).stream().findFirst().map(record -> new Result((ObjectNode) record));
  }
}
