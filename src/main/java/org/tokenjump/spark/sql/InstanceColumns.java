package org.tokenjump.spark.sql;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.tokenjump.io.instance.JsonHead;
import org.tokenjump.job.StandaloneSolver;
import org.tokenjump.solver.internal.options.JobOptions;
import org.tokenjump.solver.internal.options.Options;

/** What the types of a DataFrame with a row for each instance say about those instances. */
record InstanceColumns(StructType frame) {
  /** Returns the options with the rule that the ends stand for, unless they name one. */
  Options optionsOf(Map<String, String> texts) {
    Stream.of("edges", "start")
        .filter(field -> typeOf(field).isEmpty())
        .findFirst()
        .ifPresent(
            field -> {
              throw TableColumns.lacks(frame, field);
            });
    Map<String, String> all =
        new LinkedHashMap<>(hasColours() ? Map.of("rule", "recolour") : Map.of());
    all.putAll(texts);
    return StandaloneSolver.withTexts(Options.DEFAULTS, all);
  }

  /**
   * Returns the columns that the solver is given. Those of other meanings may still be named like a
   * rule, and get a warning.
   */
  List<String> read() {
    return Arrays.stream(frame.fieldNames())
        .filter(name -> !fieldOf(name).matches("id|expected"))
        .toList();
  }

  /** Returns the column with the ids, if there is one. */
  Optional<String> id() {
    return Arrays.stream(frame.fieldNames()).filter(name -> fieldOf(name).equals("id")).findFirst();
  }

  /**
   * Returns the columns that are no part of an instance, such as those that a data set is
   * partitioned by.
   */
  List<String> others(Options options) {
    return Arrays.stream(frame.fieldNames())
        .filter(
            name ->
                !JsonHead.isField(fieldOf(name))
                    && !options.rule().terms().columns().contains(name))
        .toList();
  }

  ResultRows results(Options options) {
    List<DataType> ends =
        Stream.of("start", "target").flatMap(field -> typeOf(field).stream()).toList();
    boolean wholeVertices =
        ends.stream()
            .allMatch(
                end ->
                    end instanceof ArrayType array
                        ? Cells.isWhole(array.elementType())
                        : end instanceof MapType map && Cells.isWhole(map.keyType()));
    boolean wholeColours =
        ends.stream().flatMap(InstanceColumns::valuesOf).allMatch(Cells::isWhole);
    return new ResultRows(
        false,
        wholeVertices,
        hasColours() ? wholeColours : wholeVertices,
        JobOptions.askForFigures(options) || hasOptions(),
        true);
  }

  /**
   * Where Spark has inferred the types from JSON, an object from vertices to colours is a struct.
   */
  private static Stream<DataType> valuesOf(DataType end) {
    return end instanceof StructType struct
        ? Arrays.stream(struct.fields()).map(StructField::dataType)
        : Stream.of(end instanceof MapType map ? map.valueType() : end);
  }

  boolean hasOptions() {
    return typeOf("options").isPresent();
  }

  private boolean hasColours() {
    return typeOf("start")
        .filter(type -> type instanceof MapType || type instanceof StructType)
        .isPresent();
  }

  private Optional<DataType> typeOf(String field) {
    return Arrays.stream(frame.fields())
        .filter(column -> fieldOf(column.name()).equals(field))
        .map(StructField::dataType)
        .findFirst();
  }

  private String fieldOf(String column) {
    return JsonHead.fieldOf(column, List.of(frame.fieldNames()));
  }
}
