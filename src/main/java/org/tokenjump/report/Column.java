package org.tokenjump.report;

import static org.tokenjump.io.table.Field.Type.DECIMAL;
import static org.tokenjump.io.table.Field.Type.INTEGER;
import static org.tokenjump.io.table.Field.Type.TEXT;
import static org.tokenjump.io.table.Field.Type.TRUTH;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.records.Figures;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.table.Field;

/** A part of a result that the CSV shows, in this order, and mostly the page's table too. */
record Column(
    String name, Field.Type type, boolean onPage, Function<Result, @Nullable Object> value) {
  static final List<Column> ALL =
      List.of(
          new Column("id", TEXT, true, Result::id),
          new Column("verdict", TEXT, true, result -> result.decision().verdict()),
          new Column("length", DECIMAL, true, result -> result.decision().length()),
          new Column("lowerBound", DECIMAL, false, result -> result.decision().lowerBound()),
          new Column("optimal", TRUTH, true, result -> result.decision().optimal()),
          new Column("decidedBy", TEXT, true, result -> result.decision().decidedBy()),
          new Column("vertices", INTEGER, true, result -> result.sizes().vertices()),
          new Column("edges", INTEGER, false, result -> result.sizes().edges()),
          new Column("tokens", INTEGER, true, result -> result.sizes().tokens()),
          new Column("kernelVertices", INTEGER, true, result -> result.decision().kernelVertices()),
          new Column("millis", INTEGER, true, Result::millis),
          new Column("reason", TEXT, true, result -> result.decision().reason()));

  /** These are shown only where planning was asked for. */
  static final List<Column> PLANNING =
      List.of(
          new Column("phases", INTEGER, true, result -> result.decision().planning().phases()),
          new Column(
              "phasesBound", INTEGER, false, result -> result.decision().planning().phasesBound()),
          new Column("parking", INTEGER, true, result -> result.decision().planning().parking()),
          new Column(
              "parkingBound",
              INTEGER,
              false,
              result -> result.decision().planning().parkingBound()),
          new Column(
              "obstacleSize",
              INTEGER,
              false,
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
                          false,
                          result -> result.decision().planning().figures().valueOf(kind)),
                      new Column(
                          Figures.nameOf(kind) + "Bound",
                          INTEGER,
                          false,
                          result -> result.decision().planning().figures().boundOf(kind))))
          .toList();

  static final List<Column> ON_PAGE =
      Stream.concat(ALL.stream(), PLANNING.stream()).filter(Column::onPage).toList();
}
