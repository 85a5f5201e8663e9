package org.tokenjump.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.table.Field;
import org.tokenjump.model.Text;
import org.tokenjump.report.FlatTable;
import org.tokenjump.report.OtherRecords;
import org.tokenjump.report.ResultTable;
import org.tokenjump.report.ResultsCsv;
import org.tokenjump.report.Solved;
import org.tokenjump.report.WorkTable;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.StoredRun;

/** Streams runs into one table: a row for each instance, or for each move. */
public final class ExportJob {
  /**
   * The inputs are searched once for as many records as hold so many moves. A record counts as some
   * moves itself.
   */
  private static final int MOVES_AT_ONCE = 2_000_000;

  private static final int WEIGHT_OF_A_RECORD = 8;

  private static final Field RUN = new Field("run", Field.Type.TEXT);

  private ExportJob() {}

  /** Throws CannotRun unless all runs have records of one kind. */
  public static FlatTable ofRecords(List<StoredRun> runs) {
    List<Optional<OtherRecords>> kinds =
        runs.stream().map(run -> OtherRecords.of(run.description().command())).distinct().toList();
    if (kinds.size() > 1) {
      throw new CannotRun(
          "the records of solve, verify and kernelize have different columns; export each kind by itself");
    }
    return kinds.stream()
        .flatMap(Optional::stream)
        .findAny()
        .map(kind -> ofOthers(runs, kind.fields()))
        .orElseGet(() -> ofAnswers(runs));
  }

  private static FlatTable ofOthers(List<StoredRun> runs, List<Field> own) {
    return FlatTable.of(
        Stream.concat(Stream.of(RUN), own.stream()).toList(),
        sink ->
            runs.forEach(
                run ->
                    run.forEachRecord(
                        record -> {
                          List<@Nullable Object> row = OtherRecords.cellsOf(record, own);
                          row.add(0, run.name());
                          sink.accept(row);
                        })));
  }

  private static FlatTable ofAnswers(List<StoredRun> runs) {
    boolean hasFigures =
        runs.stream().anyMatch(run -> ResultsCsv.asksForFigures(run.description().options()));
    List<Field> fields = new ArrayList<>(List.of(RUN));
    fields.addAll(ResultTable.fields());
    ResultTable.LISTS.forEach(name -> fields.add(new Field(name, Field.Type.TEXT)));
    fields.addAll(hasFigures ? ResultTable.figureFields() : List.of());
    fields.addAll(ResultTable.usageFields());
    return FlatTable.of(
        fields,
        sink -> {
          for (StoredRun run : runs) {
            Consumer<Result> rows =
                result -> {
                  List<@Nullable Object> row = new ArrayList<>(List.of(run.name()));
                  row.addAll(ResultTable.cellsOf(result, ResultTable.LARGEST));
                  ResultTable.listsOf(result).forEach(list -> row.add(joined(list)));
                  ResultTable.figuresOf(result).filter(unused -> hasFigures).forEach(row::add);
                  ResultTable.usageOf(result).forEach(row::add);
                  sink.accept(row);
                };
            run.forEachResult(rows);
            run.forEachUnmeasured(rows);
          }
        });
  }

  /**
   * The action hears, each time that the rows are made, of the instances that are no longer as they
   * were solved.
   */
  public static FlatTable ofMoves(List<StoredRun> runs, Consumer<String> warnings) {
    if (!runs.stream().allMatch(run -> run.description().holdsAnswers())) {
      throw new CannotRun("a run of verify or kernelize has no moves; leave out --moves");
    }
    return WorkTable.of(sink -> runs.forEach(run -> forEachPlan(run, sink, warnings)));
  }

  private static void forEachPlan(StoredRun run, Consumer<Solved> sink, Consumer<String> warnings) {
    List<Result> held = new ArrayList<>();
    long[] weight = {0};
    Runnable flush =
        () -> {
          RunInstances.visit(
              run,
              held,
              sink,
              (solved, why) -> {
                warnings.accept(
                    solved.result().id()
                        + " lacks waitsFor, group and the plan's columns, as "
                        + why);
                sink.accept(solved);
              });
          held.clear();
          weight[0] = 0;
        };
    run.forEachResult(
        result -> {
          Decision decision = result.decision();
          if (decision.hasMoves()) {
            held.add(result);
            weight[0] +=
                WEIGHT_OF_A_RECORD + (decision.moves() == null ? 0 : decision.moves().size());
          }
          if (weight[0] > MOVES_AT_ONCE) {
            flush.run();
          }
        });
    flush.run();
  }

  private static @Nullable String joined(@Nullable List<String> items) {
    return items == null ? null : items.stream().map(Text::word).collect(Collectors.joining(" "));
  }
}
