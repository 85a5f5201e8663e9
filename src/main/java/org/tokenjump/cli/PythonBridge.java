package org.tokenjump.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.tokenjump.io.table.EdgeColumns;
import org.tokenjump.io.table.EndColumns;
import org.tokenjump.io.table.TableRow;
import org.tokenjump.io.text.Json;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.job.StandaloneSolver;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.Budgets;
import org.tokenjump.solver.internal.options.Options;

/**
 * The JVM behind the Python package. It answers each line of JSON with one: an instance with its
 * record, and the names of a table's fields with what they mean.
 */
final class PythonBridge {
  private static final String ABOUT_FIELDS = "{\"fields\":";
  private static final Duration BETWEEN_LOOKS = Duration.ofMillis(200);

  /** The attributes of a graph's edges follow its two ends, and never go by position. */
  private record Question(
      List<String> fields, List<List<String>> rows, boolean hasColours, boolean areAttributes) {}

  private PythonBridge() {}

  public static void main(String[] args) {
    endWithParent();
    PrintWriter out =
        new PrintWriter(new BufferedWriter(new OutputStreamWriter(System.out, UTF_8), 1 << 16));
    StandaloneSolver solver = new StandaloneSolver(Options.DEFAULTS, Budgets::of);
    try (LineReader lines = LineReader.of("stdin", System.in)) {
      while (lines.next()) {
        Json.writeLine(
            lines.startsWith(ABOUT_FIELDS)
                ? answer(Json.parse(lines.text(), Question.class))
                : solver.solve(lines),
            out);
        RecordPrinter.requireWritten(out);
      }
    }
  }

  private static Map<String, Object> answer(Question question) {
    List<TableRow> rows = question.rows.stream().map(TableRow::of).toList();
    try {
      EdgeColumns columns =
          question.areAttributes
              ? EdgeColumns.of(
                  question.fields, new EndColumns(0, 1, false), null, question.hasColours)
              : EdgeColumns.ofFields(question.fields, rows, question.hasColours);
      return Map.of(
          "used",
          Arrays.copyOf(columns.used(), 2 + columns.further().size()),
          EdgeColumns.MODULUS,
          columns.modulus(),
          "warnings",
          columns.doubtsAboutFields(rows, question.hasColours));
    } catch (IllegalArgumentException mistake) {
      return Map.of("verdict", Verdict.ERROR, "reason", String.valueOf(mistake.getMessage()));
    }
  }

  /** A Python that is killed ends nothing, but its children get another parent at once. */
  private static void endWithParent() {
    Supplier<Optional<Long>> parent =
        () -> ProcessHandle.current().parent().map(ProcessHandle::pid);
    Optional<Long> first = parent.get();
    Thread watch =
        new Thread(
            () -> {
              while (parent.get().equals(first)) {
                LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
              }
              Runtime.getRuntime().halt(Main.PROBLEMS);
            },
            "parent-watch");
    watch.setDaemon(true);
    watch.start();
  }
}
