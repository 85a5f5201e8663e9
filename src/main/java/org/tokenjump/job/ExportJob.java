package org.tokenjump.job;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.parquet.ParquetOutput;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.table.Csv;
import org.tokenjump.io.table.Field;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Text;
import org.tokenjump.report.MoveRows;
import org.tokenjump.report.ResultTable;
import org.tokenjump.report.ResultsCsv;
import org.tokenjump.storage.StoredRun;

/** Streams runs into one table: a row for each instance, or for each move. */
public final class ExportJob {
  private static final Pattern INTEGER = Pattern.compile("0|-?[1-9]\\d{0,14}");

  /** The columns of a move that hold the user's vertices and colours. They come last. */
  private static final List<String> NAMES = List.of("vertex", "from", "to");

  private final List<StoredRun> runs;
  private final boolean ofMoves;
  private final List<Field> fields = new ArrayList<>();
  private final boolean hasFigures;
  private boolean isAscii = true;

  /**
   * Reads all runs once, to find the types of the columns. So a damaged run is found before
   * anything is written.
   */
  public ExportJob(List<StoredRun> runs, boolean ofMoves) {
    this.runs = runs;
    this.ofMoves = ofMoves;
    this.hasFigures =
        runs.stream().anyMatch(run -> ResultsCsv.asksForFigures(run.description().options()));
    fields.add(new Field("run", Field.Type.TEXT));
    if (ofMoves) {
      fields.addAll(
          List.of(
              new Field("id", Field.Type.TEXT),
              new Field("phase", Field.Type.INTEGER),
              new Field("step", Field.Type.INTEGER)));
      NAMES.forEach(name -> fields.add(new Field(name, Field.Type.INTEGER)));
    } else {
      fields.addAll(ResultTable.fields());
      ResultTable.LISTS.forEach(name -> fields.add(new Field(name, Field.Type.TEXT)));
      fields.addAll(hasFigures ? ResultTable.figureFields() : List.of());
    }
    forEachRow(this::survey);
  }

  /**
   * A spreadsheet takes a file for UTF-8 only after a byte-order mark, which plain ASCII can do
   * without.
   */
  public void writeCsv(Writer out) throws IOException {
    out.write(isAscii ? "" : "\ufeff");
    Csv csv = new Csv(out, true);
    csv.writeRow(fields.stream().map(Field::name).toList());
    forEachRow(row -> csv.writeRow(typed(row)));
  }

  public void writeParquet(OutputStream out) throws IOException {
    try (ParquetOutput table = new ParquetOutput(fields, out)) {
      forEachRow(row -> table.write(typed(row)));
    }
  }

  private void survey(List<@Nullable Object> row) {
    for (int i = 0; i < row.size(); i++) {
      if (row.get(i) instanceof String text) {
        isAscii &= text.chars().allMatch(c -> c < 0x80);
        if (fields.get(i).type() == Field.Type.INTEGER && !INTEGER.matcher(text).matches()) {
          // The two sides of a move keep one type.
          boolean isVertex = fields.get(i).name().equals("vertex");
          fields.replaceAll(
              field ->
                  NAMES.contains(field.name()) && field.name().equals("vertex") == isVertex
                      ? new Field(field.name(), Field.Type.TEXT)
                      : field);
        }
      }
    }
  }

  private List<@Nullable Object> typed(List<@Nullable Object> row) {
    for (int i = 0; i < row.size(); i++) {
      if (fields.get(i).type() == Field.Type.INTEGER && row.get(i) instanceof String digits) {
        row.set(i, Long.valueOf(digits));
      }
    }
    return row;
  }

  private void forEachRow(Consumer<List<@Nullable Object>> sink) {
    for (StoredRun run : runs) {
      Rule rule = RunOptions.questionOf(run.description()).rule();
      Consumer<Result> rows =
          result -> {
            if (ofMoves) {
              MoveRows.forEach(
                  result.decision(),
                  run::source,
                  rule,
                  move ->
                      sink.accept(
                          rowOf(run, Stream.concat(Stream.of(result.id()), move.stream()))));
            } else {
              sink.accept(
                  rowOf(
                      run,
                      Stream.concat(
                          ResultTable.cellsOf(result, ResultTable.LARGEST).stream(),
                          Stream.concat(
                              ResultTable.listsOf(result).stream().map(ExportJob::joined),
                              ResultTable.figuresOf(result).filter(unused -> hasFigures)))));
            }
          };
      run.forEachResult(rows);
      run.forEachUnmeasured(rows);
    }
  }

  private static List<@Nullable Object> rowOf(StoredRun run, Stream<@Nullable Object> cells) {
    List<@Nullable Object> row = new ArrayList<>(List.of(run.name()));
    cells.forEach(row::add);
    return row;
  }

  private static @Nullable String joined(@Nullable List<String> items) {
    return items == null ? null : items.stream().map(Text::word).collect(Collectors.joining(" "));
  }
}
