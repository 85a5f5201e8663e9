package org.tokenjump.spark.verify;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.tokenjump.io.Json;
import org.tokenjump.io.JunitXml;
import org.tokenjump.io.Result;
import org.tokenjump.model.Verdict;

/** The checks made on one instance, which become its record. */
final class Findings {
  /** From best to worst. A record's status is the worst among its checks. */
  enum Status {
    CONFIRMED,
    UNANSWERED,
    UNCONFIRMED,
    FAILED,
    REFUTED;

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final ObjectNode record;
  private final ArrayNode checks;
  private final List<String> doubts = new ArrayList<>();
  private Status status = Status.CONFIRMED;

  Findings(String id) {
    record = Json.object().put("id", id).put("status", "");
    checks = record.arrayNode();
  }

  static JunitXml.Case testCase(ObjectNode record) {
    String kind =
        switch (Status.valueOf(record.path("status").asText().toUpperCase(Locale.ROOT))) {
          case CONFIRMED -> "";
          case UNANSWERED, UNCONFIRMED -> "skipped";
          case FAILED, REFUTED -> "failure";
        };
    return new JunitXml.Case(
        record.path("id").asText(),
        record.path("millis").asLong(),
        kind,
        record.path("status").asText() + ": " + record.path("reason").asText());
  }

  Findings add(String claim, Status outcome, String detail) {
    checks.addObject().put("claim", claim).put("status", outcome.label()).put("detail", detail);
    if (outcome != Status.CONFIRMED) {
      doubts.add(outcome.compareTo(status) > 0 ? 0 : doubts.size(), detail);
    }
    status = Collections.max(List.of(status, outcome));
    return this;
  }

  /** Refutes a claim by a sequence, which the record then carries. */
  void refute(String claim, String detail, Result witness) {
    add(claim, Status.REFUTED, detail);
    record.set(
        "refutation", witness.json().deepCopy().retain("moves", "movesFile", "length", "reason"));
  }

  void claimed(Verdict verdict) {
    record.put("claimed", verdict.name());
  }

  ObjectNode toRecord() {
    record.put("status", status.label());
    if (!doubts.isEmpty()) {
      record.put("reason", String.join("; ", doubts));
    }
    record.set("checks", checks);
    return record;
  }
}
