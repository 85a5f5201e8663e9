package org.tokenjump.verify;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.records.Row;
import org.tokenjump.io.records.Verified.Status;
import org.tokenjump.io.text.Json;
import org.tokenjump.job.Subject;
import org.tokenjump.job.Work;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.solver.internal.Questions;
import org.tokenjump.storage.Outbox;
import org.tokenjump.storage.Storage;

/** Finds the one claim about each instance, and has it checked. */
public record VerifyWork(SolverOptions options, Claims claims, Map<String, Dossier> dossiers)
    implements Work {
  /** Where the claims are: a folder of CoRe answer files, or else a run of ours. */
  public record Claims(String folder, boolean answers, @Nullable String baseline)
      implements Serializable {}

  @Override
  public Work forUnit(String unit, Outbox outbox) {
    Map<String, Dossier> own = new HashMap<>();
    Json.forEach(
        outbox.source(Dossier.fileOf(unit)),
        Dossier.class,
        dossier -> own.put(dossier.id(), dossier));
    return new VerifyWork(options, claims, own);
  }

  @Override
  public Rule rule() {
    return Questions.ruleOf(options);
  }

  @Override
  public Row process(String id, Supplier<Subject> loader, Outbox outbox) {
    // The lines of the strays' unit are dossiers, and one whose id is unusable goes by its place.
    Dossier dossier = dossiers.getOrDefault(id, Dossier.empty(id));
    Findings findings = new Findings(id);
    dossier.faults().forEach(fault -> findings.fail(Claim.RECORD, fault));
    if (dossier.units().isEmpty()) {
      return findings.fail(Claim.RECORD, "stray record: no instance has this id").toRecord();
    }
    if (dossier.claimCount() != 1) {
      String detail =
          dossier.claimCount() == 0
              ? "missing record: nothing answers this instance"
              : "repeated record: there are " + dossier.claimCount() + " for this instance";
      return findings.fail(Claim.RECORD, detail).toRecord();
    }
    if (!dossier.faults().isEmpty()) {
      return findings.toRecord();
    }
    Subject subject = loader.get();
    long began = System.nanoTime();
    Submission submission = submissionIn(dossier, outbox.storage());
    Checker checker = new Checker(subject, submission, options, findings);
    checker.check();
    Comparisons comparisons = new Comparisons(subject, submission, checker.length(), findings);
    comparisons.withInstance();
    comparisons.withExpected();
    dossier.baseline().stream()
        .findFirst()
        .ifPresent(before -> comparisons.withBaseline(before, options.longest()));
    findings.requireEach(Claim.madeBy(submission, options.longest()));
    return findings.toRecord(
        submission.summary().verdict(), subject.sizes(), Work.millisSince(began));
  }

  private Submission submissionIn(Dossier dossier, Storage storage) {
    if (claims.answers()) {
      return Submission.OfAnswer.read(
          storage.source(dossier.answerFiles().get(0)),
          dossier.certificates().stream().sorted().findFirst().map(storage::source));
    }
    Result record = dossier.records().get(0);
    return new Submission.OfResult(record.decision(), record.sizes(), storage, claims.folder());
  }

  @Override
  public Row refuse(String id, Verdict verdict, String reason) {
    return new Findings(id)
        .add(Claim.INPUT, verdict == Verdict.ERROR ? Status.FAILED : Status.UNCONFIRMED, reason)
        .toRecord();
  }
}
