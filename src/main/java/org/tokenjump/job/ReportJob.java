package org.tokenjump.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tokenjump.check.certificate.Certificate;
import org.tokenjump.dataset.Catalog;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.HeldBytes;
import org.tokenjump.io.graph.Reading;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.records.Result;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Outcome;
import org.tokenjump.report.HtmlReport;
import org.tokenjump.report.RunSummary;
import org.tokenjump.solver.internal.Budgets;
import org.tokenjump.solver.internal.Certifier;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.RunFolder;
import org.tokenjump.storage.Storage;
import org.tokenjump.storage.StoredRun;

/** Streams runs into the report, and fetches the few small instances that it draws. */
public final class ReportJob {
  private static final long LARGEST_DRAWN_FILE = 64 << 10;

  private ReportJob() {}

  public static void write(List<StoredRun> runs, Writer out) throws IOException {
    List<RunSummary> summaries = new ArrayList<>();
    for (StoredRun run : runs) {
      Options asked = RunOptions.questionOf(run.description());
      RunSummary summary =
          new RunSummary(
              run.name(),
              asked.rule() + (asked.get(Options.LONGEST) ? ", longest" : ""),
              run.finished(),
              runs.size());
      run.forEachResult(summary::add);
      run.forEachUnmeasured(summary::add);
      run.census().ifPresent(census -> summary.showDiameters(census.diameters()));
      draw(run, asked, summary);
      summaries.add(summary);
    }
    HtmlReport.write(summaries, out);
  }

  /** Results hold no graphs, so these come from the run's inputs, as long as those are there. */
  private static void draw(StoredRun run, Options asked, RunSummary summary) {
    Map<String, Result> wanted = new HashMap<>();
    summary.toDraw().forEach(result -> wanted.putIfAbsent(result.id(), result));
    try {
      Catalog.of(
              run.storage(),
              run.description().inputs(),
              run.path(),
              run.description().discovery(),
              Reading.of(run.description().options()))
          .forEachSmall(
              LARGEST_DRAWN_FILE,
              () -> !wanted.isEmpty(),
              item ->
                  Optional.ofNullable(wanted.remove(item.id()))
                      .ifPresent(
                          result ->
                              summary.draw(
                                  result,
                                  () -> item.loader().apply(asked.rule()),
                                  named -> reasonOf(result, named, run, asked))));
    } catch (CannotRun | BadInput inputsGone) {
      // The page says so where it has no drawings.
    }
  }

  /** From the record's certificate, or else from one that is made now, as the instance is small. */
  private static RunSummary.Reason reasonOf(
      Result result, NamedInstance named, StoredRun run, Options asked) {
    String stored = result.decision().certificateFile();
    Options options = asked.with(Options.TIME_LIMIT, Duration.ofSeconds(1));
    try {
      ByteSource file =
          RunFolder.holds(stored)
              ? run.storage().source(Storage.child(run.path(), stored))
              : certify(named, options);
      Certificate.Proven proven =
          Certificates.check(file, named, asked.rule(), Budgets.of(options));
      return new RunSummary.Reason(proven.frozen(), proven.fenced());
    } catch (BadInput | LimitReached unproven) {
      return new RunSummary.Reason(new int[0], new int[0]);
    }
  }

  private static ByteSource certify(NamedInstance named, Options options) {
    Outcome outcome = new Pipeline(options).solve(named.instance(), Budgets.of(options));
    String text =
        outcome instanceof Outcome.No
            ? Certifier.text(outcome, named.ids()::label, Budgets.of(options))
            : "";
    return new HeldBytes("", text.getBytes(UTF_8));
  }
}
