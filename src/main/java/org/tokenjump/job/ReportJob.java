package org.tokenjump.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.tokenjump.check.certificate.Proven;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.HeldBytes;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Result;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Terms;
import org.tokenjump.model.Verdict;
import org.tokenjump.report.Comparison;
import org.tokenjump.report.Gallery;
import org.tokenjump.report.HtmlReport;
import org.tokenjump.report.OtherRecords;
import org.tokenjump.report.RunSummary;
import org.tokenjump.report.Scene;
import org.tokenjump.report.Solved;
import org.tokenjump.solver.internal.Budgets;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.solver.internal.deciding.Certifier;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.storage.RunFolder;
import org.tokenjump.storage.StoredRun;

/** Streams runs into the report, and fetches the few instances that it draws. */
public final class ReportJob {

  /** A NO without an obstacle is proven anew for its drawing up to so many vertices. */
  private static final int MOST_CERTIFIED = 80;

  private static final int MOST_PROOFS = 30;

  private final Options asked;
  private final Gallery gallery;
  private final Consumer<String> warnings;
  private int proofsLeft = MOST_PROOFS;

  private ReportJob(Options asked, Gallery gallery, Consumer<String> warnings) {
    this.asked = asked;
    this.gallery = gallery;
    this.warnings = warnings;
  }

  /**
   * The action hears of each instance that should have been drawn, and why it is not. The page says
   * so too.
   */
  public static void write(List<StoredRun> runs, Writer out, Consumer<String> warnings)
      throws IOException {
    List<RunSummary> summaries = new ArrayList<>();
    Comparison comparison = new Comparison();
    boolean compares =
        runs.stream().filter(run -> run.description().holdsAnswers()).count() > 1
            || runs.stream().anyMatch(StoredRun::isSetting);
    for (StoredRun run : runs) {
      Options asked = RunOptions.questionOf(run.description());
      RunSummary summary = new RunSummary(run.name(), inWords(asked), run.finished(), runs.size());
      summary.describe(run.description().command(), run.description().options());
      summaries.add(summary);
      if (!run.description().holdsAnswers()) {
        run.forEachRecord(record -> OtherRecords.add(record, summary));
        continue;
      }
      Consumer<Result> compared =
          compares ? comparison.beginRun(run.name(), run.description().options()) : unused -> {};
      run.forEachResult(compared.andThen(summary::add));
      run.forEachUnmeasured(summary::add);
      run.census().ifPresent(census -> summary.showDiameters(census.diameters()));
      new ReportJob(asked, summary.gallery(), warnings).drawFrom(run);
    }
    HtmlReport.write(summaries, comparison, out);
  }

  /** Writes the page of one instance that has just been solved. */
  public static void write(Solved solved, Options asked, Writer out, Consumer<String> warnings)
      throws IOException {
    RunSummary summary = new RunSummary(solved.run(), inWords(asked), true, 1);
    summary.add(solved.result());
    if (solved.named() != null && Gallery.canShow(solved.result().decision())) {
      new ReportJob(asked, summary.gallery(), warnings).draw(solved);
    }
    HtmlReport.write(List.of(summary), new Comparison(), out);
  }

  private static String inWords(Options asked) {
    return asked.rule() + (asked.get(Options.LONGEST) ? ", longest" : "");
  }

  private void drawFrom(StoredRun run) {
    Set<String> ids = gallery.wanted();
    List<Result> wanted = new ArrayList<>();
    run.forEachResult(
        result -> {
          if (ids.remove(result.id())) {
            wanted.add(result);
          }
        });
    RunInstances.visit(run, wanted, this::draw, this::omit);
  }

  private void omit(Solved solved, String why) {
    gallery.omit(solved.result().id(), why);
    warnings.accept(solved.result().id() + " is not drawn, as " + why);
  }

  private void draw(Solved solved) {
    Decision decision = solved.result().decision();
    NamedInstance named = requireNonNull(solved.named());
    Optional<Proven> proven =
        decision.verdict() == Verdict.NO
                && asked.rule().terms().equals(Terms.NONE)
                && decision.planning().obstacle() == null
                && named.instance().graph().vertexCount() <= MOST_CERTIFIED
                && proofsLeft-- > 0
            ? proofOf(solved, named)
            : Optional.empty();
    try {
      gallery.draw(
          new Scene(
              solved,
              proven.map(Proven::frozen).orElse(new int[0]),
              proven.map(Proven::fenced).orElse(new int[0])));
    } catch (BadInput unreadable) {
      omit(solved, "a file can no longer be read: " + unreadable.message());
    } catch (LimitReached limit) {
      omit(solved, limit.reason());
    }
  }

  /** Checks the record's certificate, or else one that is made now. */
  private Optional<Proven> proofOf(Solved solved, NamedInstance named) {
    Decision decision = solved.result().decision();
    Options options = asked.withoutPlanning().with(Options.TIME_LIMIT, Duration.ofSeconds(1));
    try {
      ByteSource file =
          RunFolder.holds(decision.certificateFile())
              ? solved.files().apply(decision.certificateFile())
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
