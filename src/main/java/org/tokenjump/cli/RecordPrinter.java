package org.tokenjump.cli;

import java.io.PrintWriter;
import org.tokenjump.dataset.OneInstance;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.records.Standalone;
import org.tokenjump.io.text.Json;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.job.StandaloneSolver;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.Budgets;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.storage.CannotRun;

/**
 * Prints the records of {@code solve-one --json}, each as soon as it is known. The methods return
 * the exit status.
 */
record RecordPrinter(Options options, PrintWriter out) {

  /** The file may be - for standard input. */
  int answerLines(String file) {
    StandaloneSolver solver = new StandaloneSolver(options, Budgets::of);
    int status = 0;
    try (LineReader lines =
        file.equals("-")
            ? LineReader.of("stdin", System.in)
            : LineReader.open(OneInstance.file(file))) {
      while (lines.next()) {
        status |= print(solver.solve(lines));
      }
      return status;
    } catch (BadInput unreadable) {
      // The rest of the file is lost, and this record says so.
      return print(
          new Standalone(
              Result.without(file + ":" + unreadable.line(), Verdict.ERROR, unreadable.message()),
              ""));
    }
  }

  /** This also flushes. */
  static void requireWritten(PrintWriter out) {
    if (out.checkError() || System.out.checkError()) {
      throw new CannotRun("cannot write the answer to standard output");
    }
  }

  int print(Standalone record) {
    Json.writeLine(record, out);
    requireWritten(out);
    return record.result().decision().verdict() == Verdict.ERROR ? Main.PROBLEMS : 0;
  }
}
