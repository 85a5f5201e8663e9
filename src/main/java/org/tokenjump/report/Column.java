package org.tokenjump.report;

import static org.tokenjump.io.table.Field.Type.DECIMAL;
import static org.tokenjump.io.table.Field.Type.INTEGER;
import static org.tokenjump.io.table.Field.Type.TEXT;
import static org.tokenjump.io.table.Field.Type.TRUTH;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.records.Figures;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.table.Field;

/** A part of a result that the tables show, in this order. */
record Column(String name, Field.Type type, Function<Result, @Nullable Object> value) {
  static final List<Column> ALL =
      List.of(
          new Column("id", TEXT, Result::id),
          new Column("verdict", TEXT, result -> result.decision().verdict()),
          new Column("length", DECIMAL, result -> result.decision().length()),
          new Column("lowerBound", DECIMAL, result -> result.decision().lowerBound()),
          new Column("optimal", TRUTH, result -> result.decision().optimal()),
          new Column("decidedBy", TEXT, result -> result.decision().decidedBy()),
          new Column("vertices", INTEGER, result -> result.sizes().vertices()),
          new Column("edges", INTEGER, result -> result.sizes().edges()),
          new Column("tokens", INTEGER, result -> result.sizes().tokens()),
          new Column("kernelVertices", INTEGER, result -> result.decision().kernelVertices()),
          new Column("millis", INTEGER, Result::millis),
          new Column("reason", TEXT, result -> result.decision().reason()));

  /** These are shown only where planning was asked for. */
  static final List<Column> PLANNING =
      List.of(
          new Column("phases", INTEGER, result -> result.decision().planning().phases()),
          new Column("phasesBound", INTEGER, result -> result.decision().planning().phasesBound()),
          new Column("parking", INTEGER, result -> result.decision().planning().parking()),
          new Column(
              "parkingBound", INTEGER, result -> result.decision().planning().parkingBound()),
          new Column(
              "obstacleSize",
              INTEGER,
              result ->
                  Optional.ofNullable(result.decision().planning().obstacle())
                      .map(vertices -> (long) vertices.size())
                      .orElse(null)));

  /** These are the figures of planning jobs. They come after all other columns. */
  static final List<Column> OF_JOBS =
      Figures.KINDS.stream()
          .flatMap(
              kind ->
                  Stream.of(
                      new Column(
                          Figures.nameOf(kind),
                          INTEGER,
                          result -> result.decision().planning().figures().valueOf(kind)),
                      new Column(
                          Figures.nameOf(kind) + "Bound",
                          INTEGER,
                          result -> result.decision().planning().figures().boundOf(kind))))
          .toList();

  /** These say what a record was given and has taken. They come last of all. */
  static final List<Column> OF_USAGE =
      List.of(
          new Column("seed", INTEGER, result -> result.usage().seed()),
          new Column("timeLimitMillis", INTEGER, result -> result.usage().timeLimitMillis()),
          new Column("memoryLimit", INTEGER, result -> result.usage().memoryLimit()),
          new Column("threads", INTEGER, result -> result.usage().threads()),
          new Column("cpuMillis", INTEGER, result -> result.usage().cpuMillis()),
          new Column("peakMemory", INTEGER, result -> result.usage().peakMemory()),
          new Column(
              "stageMillis",
              TEXT,
              result ->
                  Optional.ofNullable(result.usage().stageMillis())
                      .filter(stages -> !stages.isEmpty())
                      .map(
                          stages ->
                              stages.entrySet().stream()
                                  .map(Object::toString)
                                  .collect(Collectors.joining(" ")))
                      .orElse(null)));
}
