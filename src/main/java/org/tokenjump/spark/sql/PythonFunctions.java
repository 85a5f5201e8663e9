package org.tokenjump.spark.sql;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.api.java.UDF4;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.records.Standalone;
import org.tokenjump.io.text.Json;
import org.tokenjump.job.StandaloneSolver;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.spark.runtime.Tasks;

/**
 * The functions that {@code tokenjump.spark} registers by the names of their classes, which is all
 * that Spark Connect lets it do. Each takes the <i>call</i>: a JSON object with the options and the
 * schemas of the DataFrames.
 *
 * <p>A solver returns its row in an array, which Python unpacks with {@code inline}. Spark moves no
 * filter into such a generator, and so solves each row once.
 */
public final class PythonFunctions {
  /** A move is held several times on its way into a row. */
  private static final int BYTES_PER_MOVE = 1000;

  /** There is either a DataFrame of instances, or one of edges and one of plans. */
  private record Call(Map<String, String> options, List<String> schemas) {
    static Call of(String text) {
      return Json.parse(text, Call.class);
    }

    StructType schema(int index) {
      return (StructType) DataType.fromJson(schemas.get(index));
    }

    TableColumns tables() {
      return TableColumns.of(
          schema(0), schema(1), fittingARow(StandaloneSolver.withTexts(Options.DEFAULTS, options)));
    }
  }

  /**
   * Keeps what a function has worked out from its call. Tasks of one JVM may share the function.
   */
  private static final class Prepared<T> implements Serializable {
    private transient volatile Map.@Nullable Entry<String, T> last;

    T of(String call, Function<Call, T> prepare) {
      Map.Entry<String, T> known = last;
      if (known == null || !known.getKey().equals(call)) {
        known = Map.entry(call, prepare.apply(Call.of(call)));
        last = known;
      }
      return known.getValue();
    }
  }

  private PythonFunctions() {}

  /** A row that fills the heap would end its executor, so a longer sequence is only counted. */
  private static Options fittingARow(Options options) {
    return options.with(
        Options.MAX_MOVES,
        Math.min(options.get(Options.MAX_MOVES), Tasks.heapOfThisOne() / BYTES_PER_MOVE));
  }

  /**
   * Returns the columns to pass and the type of the result, or else what is wrong with the call.
   */
  public static final class Describe implements UDF1<String, String> {
    @Override
    public String call(String text) {
      Call call = Call.of(text);
      try {
        if (call.schemas.size() > 1) {
          TableColumns columns = call.tables();
          return Json.text(
              Map.of(
                  "edges",
                  columns.ofEdges(),
                  "plans",
                  columns.ofPlans(),
                  "onlyId",
                  TableColumns.ONLY_ID,
                  "result",
                  columns.results().withNarrowLengths().schema().json()));
        }
        InstanceColumns columns = new InstanceColumns(call.schema(0));
        Options options = columns.optionsOf(call.options);
        return Json.text(
            Map.of(
                "read",
                columns.read(),
                "id",
                columns.id().orElse(""),
                "others",
                columns.others(options),
                "result",
                columns.results(options).schema().json()));
      } catch (IllegalArgumentException mistake) {
        return Json.text(Map.of("error", String.valueOf(mistake.getMessage())));
      }
    }
  }

  /** Solves a row with the fields of JSON Lines. */
  public static final class SolveRow implements UDF2<String, Row, Row[]> {
    private record Solver(Options options, ResultRows results, boolean rowsHaveOptions) {}

    private final Prepared<Solver> prepared = new Prepared<>();

    @Override
    public Row[] call(String text, Row instance) {
      Solver solver =
          prepared.of(
              text,
              call -> {
                InstanceColumns columns = new InstanceColumns(call.schema(0));
                Options options = columns.optionsOf(call.options);
                return new Solver(
                    fittingARow(options), columns.results(options), columns.hasOptions());
              });
      byte[] line = RowJson.of(instance);
      Standalone record =
          solver.rowsHaveOptions
              ? RowSolver.ofLine(line, solver.options)
              : RowSolver.ofBareLine(line, solver.options);
      return new Row[] {solver.results.of(record, solver.options.rule())};
    }
  }

  /** Returns a row of a table as the text of its id and its {@link PackedRows}. */
  public static final class Pack implements UDF1<Row, Row> {
    @Override
    public Row call(Row row) {
      StringBuilder pack = new StringBuilder();
      PackedRows.append(row, pack);
      return RowFactory.create(Cells.text(row.get(0)), pack.toString());
    }
  }

  /**
   * Solves the packs of a plan, on those of its own edges as text, or of the shared graph as bytes.
   */
  public static final class SolvePacks implements UDF4<String, String, String, Object, Row[]> {
    private final Prepared<TableColumns> prepared = new Prepared<>();

    @Override
    public Row[] call(String text, String id, String plan, Object edges) {
      TableColumns columns = prepared.of(text, Call::tables);
      RowSolver solver = columns.solver();
      Standalone record =
          edges instanceof byte[] shared
              ? solver.solve(id, List.of(plan), shared)
              : solver.solve(id, List.of(plan), List.of((String) edges));
      return new Row[] {columns.results().withNarrowLengths().of(record, solver.options().rule())};
    }
  }
}
