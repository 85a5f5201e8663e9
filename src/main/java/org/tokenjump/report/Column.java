package org.tokenjump.report;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.records.Result;

/** A part of a result that the CSV shows, in this order, and mostly the page's table too. */
record Column(String name, boolean onPage, Function<Result, @Nullable Object> value) {
  static final List<Column> ALL =
      List.of(
          new Column("id", true, Result::id),
          new Column("verdict", true, result -> result.decision().verdict()),
          new Column("length", true, result -> result.decision().length()),
          new Column("lowerBound", false, result -> result.decision().lowerBound()),
          new Column("optimal", true, result -> result.decision().optimal()),
          new Column("decidedBy", true, result -> result.decision().decidedBy()),
          new Column("vertices", true, result -> result.sizes().vertices()),
          new Column("edges", false, result -> result.sizes().edges()),
          new Column("tokens", true, result -> result.sizes().tokens()),
          new Column("kernelVertices", true, result -> result.decision().kernelVertices()),
          new Column("millis", true, Result::millis),
          new Column("reason", true, result -> result.decision().reason()));

  /** These are shown only where planning was asked for. */
  static final List<Column> PLANNING =
      List.of(
          new Column("phases", true, result -> result.decision().planning().phases()),
          new Column("phasesBound", false, result -> result.decision().planning().phasesBound()),
          new Column("parking", true, result -> result.decision().planning().parking()),
          new Column("parkingBound", false, result -> result.decision().planning().parkingBound()),
          new Column(
              "obstacleSize",
              false,
              result ->
                  Optional.ofNullable(result.decision().planning().obstacle())
                      .map(List::size)
                      .orElse(null)));

  static final List<Column> ON_PAGE =
      Stream.concat(ALL.stream(), PLANNING.stream()).filter(Column::onPage).toList();

  String textOf(Result result) {
    return Objects.toString(value.apply(result), "");
  }
}
