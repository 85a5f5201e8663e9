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
import org.tokenjump.check.certificate.Proven;
import org.tokenjump.dataset.Catalog;
import org.tokenjump.dataset.Discovery;
import org.tokenjump.dataset.WorkUnit;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.HeldBytes;
import org.tokenjump.io.graph.Reading;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Result;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Move;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Terms;
import org.tokenjump.model.Verdict;
import org.tokenjump.report.Gallery;
import org.tokenjump.report.HtmlReport;
import org.tokenjump.report.RunSummary;
import org.tokenjump.report.Scene;
import org.tokenjump.solver.internal.Budgets;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.solver.internal.deciding.Certifier;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.RunFolder;
import org.tokenjump.storage.StoredRun;

/** Streams runs into the report, and fetches the few instances that it draws. */
public final class ReportJob {
  private static final long LARGEST_DRAWN_FILE = 256 << 20;

  /** A NO without an obstacle is proven anew for its drawing up to so many vertices. */
  private static final int MOST_CERTIFIED = 80;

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
      draw(run, asked, summary.gallery());
      summaries.add(summary);
    }
    HtmlReport.write(summaries, out);
  }

  /** Results hold no graphs, so these come from the run's inputs, as long as those are there. */
  private static void draw(StoredRun run, Options asked, Gallery gallery) {
    Map<String, Result> wanted = new HashMap<>();
    gallery.wanted().forEach(result -> wanted.putIfAbsent(result.id(), result));
    try {
      Catalog.of(
              run.storage(),
              run.description().inputs(),
              run.path(),
              Discovery.of(run.description()),
              Reading.of(run.description().options()))
          .asFoundBy(run.path())
          .forEachSmall(
              LARGEST_DRAWN_FILE,
              () -> !wanted.isEmpty(),
              item ->
                  Optional.ofNullable(wanted.remove(item.id()))
                      .ifPresent(
                          result ->
                              sceneOf(result, item, run, asked)
                                  .ifPresent(scene -> gallery.draw(result, scene))));
    } catch (CannotRun | BadInput inputsGone) {
      // The page says so where it has no drawings.
    }
  }

  /** Returns nothing if the instance or its moves no longer read. */
  private static Optional<Scene> sceneOf(
      Result result, WorkUnit.Item item, StoredRun run, Options asked) {
    Decision decision = result.decision();

    try {
      NamedInstance named = item.loader().apply(asked.rule());
      List<List<Move>> phases = new ArrayList<>(List.of(new ArrayList<>()));
      decision.forEachMove(
          run::source,
          asked.rule(),
          () -> phases.add(new ArrayList<>()),
          move -> phases.get(phases.size() - 1).add(move));
      if (phases.get(0).isEmpty()) {
        phases.remove(0);
      }
      Optional<Proven> proven =
          decision.verdict() == Verdict.NO
                  && asked.rule().terms().equals(Terms.NONE)
                  && decision.planning().obstacle() == null
                  && named.instance().graph().vertexCount() <= MOST_CERTIFIED
              ? proofOf(decision, named, run, asked)
              : Optional.empty();

      return Optional.of(
          new Scene(
              named,
              item.coordinates().apply(named.ids().vertices()),
              phases,
              proven.map(Proven::frozen).orElse(new int[0]),
              proven.map(Proven::fenced).orElse(new int[0])));
    } catch (BadInput | LimitReached changed) {
      return Optional.empty();
    }
  }

  /** Checks the record's certificate, or else one that is made now. */
  private static Optional<Proven> proofOf(
      Decision decision, NamedInstance named, StoredRun run, Options asked) {
    Options options = asked.withoutPlanning().with(Options.TIME_LIMIT, Duration.ofSeconds(1));
    try {
      ByteSource file =
          RunFolder.holds(decision.certificateFile())
              ? run.source(decision.certificateFile())
              : certify(named, options);
      return Optional.of(Certificates.check(file, named, asked, Budgets.of(options)));
    } catch (BadInput | LimitReached unproven) {
      return Optional.empty();
    }
  }

  private static ByteSource certify(NamedInstance named, Options options) {
    Outcome outcome = new Pipeline(options).solve(named.instance(), Budgets.of(options));
    String text =
        outcome instanceof Outcome.No
            ? new Certifier(named.ids()::label, () -> Budgets.of(options)).text(outcome)
            : "";
    return new HeldBytes("", text.getBytes(UTF_8));
  }
}
