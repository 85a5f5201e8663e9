package org.tokenjump.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tokenjump.dataset.OneInstance;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Result;
import org.tokenjump.job.ReportJob;
import org.tokenjump.model.Text;
import org.tokenjump.report.Solved;
import org.tokenjump.report.WorkTable;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.storage.CannotRun;
import picocli.CommandLine.Option;

/** The flags of {@code solve-one} that turn its answer into a work list or a page. */
final class HandOutFlags {
  @Option(
      names = "--csv",
      description =
          "Print the moves as a work list, as export --moves writes them. The verdict goes to standard error.")
  private boolean csv;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description =
          "Also write the plan as one page, with its map, its work list and a sheet to print for each phase.")
  private @Nullable String report;

  boolean printsCsv() {
    return csv;
  }

  /**
   * The flags say whether a record is to be printed, and whether there is just one instance to
   * solve.
   */
  void refuseContradictions(boolean json, boolean solvesOne) {
    if (csv && json) {
      throw new CannotRun("give --csv or --json, not both");
    }
    if ((csv || report != null) && !solvesOne) {
      throw new CannotRun(
          "--csv and --report are for solving one instance; for many, run solve, and then export --moves or report");
    }
    page();
  }

  /**
   * Does what the flags ask for. The record is made only then, and the instance is null if it could
   * not be read.
   */
  void handOut(
      Supplier<Result> record,
      @Nullable NamedInstance named,
      Options options,
      PrintWriter out,
      PrintWriter err) {
    if (!csv && report == null) {
      return;
    }
    Solved solved = new Solved("", record.get(), options.rule(), OneInstance::file, named);
    Warnings warnings = new Warnings();
    if (csv) {
      printCsv(solved, out, err);
    }
    page().ifPresent(page -> page.write(text -> ReportJob.write(solved, options, text, warnings)));
    warnings.print(err);
  }

  private static void printCsv(Solved solved, PrintWriter out, PrintWriter err) {
    Decision decision = solved.result().decision();
    solved.result().sizes().warnings().forEach(warning -> err.println("warning: " + warning));
    err.println(
        Text.printable(
            decision.verdict() + (decision.reason().isEmpty() ? "" : ": " + decision.reason())));
    if (!decision.certificateFile().isEmpty()) {
      err.println("the certificate is in " + decision.certificateFile());
    }
    if (!decision.noCertificate().isEmpty()) {
      err.println("no certificate: " + decision.noCertificate());
    }
    // A bare header would look like a plan with nothing to do.
    if (decision.hasMoves()) {
      try {
        WorkTable.of(sink -> sink.accept(solved)).writeCsv(out);
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
    RecordPrinter.requireWritten(out);
  }

  private Optional<PageFile> page() {
    return Optional.ofNullable(report).map(typed -> new PageFile("--report", typed));
  }
}
