package org.tokenjump.verify;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.Fingerprint;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.MoveTable;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.records.Row;
import org.tokenjump.io.records.Sizes;
import org.tokenjump.io.records.Verified;
import org.tokenjump.io.records.Verified.Status;
import org.tokenjump.io.text.Json;
import org.tokenjump.job.Filed;
import org.tokenjump.job.InstanceHandle;
import org.tokenjump.job.LazyHandle;
import org.tokenjump.job.Work;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.storage.Outbox;
import org.tokenjump.storage.RunFolder;
import org.tokenjump.storage.Storage;

/** Finds the one claim about each instance, and has it checked. */
public record VerifyWork(
    Options options,
    Claims claims,
    boolean reuses,
    Map<String, Submissions> submissionsById,
    Map<String, List<Filed>> earlier)
    implements Work {

  /** Where the claims are: a folder of CoRe answer files, or else a run of ours. */
  public record Claims(String folder, boolean answers, List<String> baselines)
      implements Serializable {}

  @Override
  public Work forUnit(String unit, Outbox outbox) {
    Map<String, Submissions> own = new HashMap<>();
    Json.forEach(
        outbox.source(Submissions.fileOf(unit)),
        Submissions.class,
        submissions -> own.put(submissions.id(), submissions));
    return new VerifyWork(
        options, claims, reuses, own, reuses ? Filed.under(unit, outbox) : Map.of());
  }

  @Override
  public Row process(String id, Supplier<InstanceHandle> loader, Outbox outbox) {
    // The lines of the strays' unit are submissions, and one whose id is unusable goes by its
    // place.
    Submissions submissions = submissionsById.getOrDefault(id, Submissions.empty(id));
    Findings findings = new Findings(id);
    submissions.faults().forEach(fault -> findings.fail(Claim.RECORD, fault));
    if (submissions.units().isEmpty()) {
      return findings.fail(Claim.RECORD, "stray record: no instance has this id").toRecord();
    }
    if (submissions.claimCount() != 1) {
      String detail =
          submissions.claimCount() == 0
              ? "missing record: nothing answers this instance"
              : "repeated record: there are " + submissions.claimCount() + " for this instance";
      return findings.fail(Claim.RECORD, detail).toRecord();
    }
    if (!submissions.faults().isEmpty()) {
      return findings.toRecord();
    }
    return check(submissions, new LazyHandle(loader), findings, outbox.storage());
  }

  private Verified check(
      Submissions submissions, LazyHandle handle, Findings findings, Storage storage) {
    List<Filed> lines = earlier.getOrDefault(submissions.id(), List.of());
    Optional<Verified> before =
        Filed.only(lines, Verified::parse).filter(record -> !record.sizes().digest().isEmpty());
    // Only an instance in JSON can say what is expected, and that is always read.
    Optional<Sizes> known =
        before
            .filter(unused -> Filed.areUntouched(lines))
            .map(record -> findings.withoutOwnWarnings(record.sizes()));
    Sizes sizes = known.orElseGet(() -> handle.get().sizes());
    long began = System.nanoTime();
    Submission submission = submissionIn(submissions, storage);
    String digest = digestOf(submissions, submission.summary(), storage);
    Verified.Answer answer =
        before
            .filter(
                record ->
                    !digest.isEmpty()
                        && digest.equals(requireNonNull(record.answer()).digest())
                        && record.sizes().describe(sizes))
            .filter(record -> findings.adopt(record.checks()))
            .map(Verified::answer)
            .orElseGet(
                () -> new Checker(handle.get(), submission, options, findings).check(digest));
    Comparisons comparisons =
        new Comparisons(sizes, submission, answer.length(), answer.costs(), findings);
    comparisons.withInstance();
    comparisons.withExpected(
        known.isPresent() ? NamedInstance.Expected.NOTHING : handle.get().expected());
    comparisons.withBaselines(submissions.baseline(), options.objective());
    findings.requireEach(Claim.madeBy(submission, options.get(Options.LONGEST)));
    return findings.toRecord(
        submission.summary().verdict(), sizes, Work.millisSince(began), answer);
  }

  /**
   * Returns a digest of all that an answer consists of, or an empty text if a file of it cannot be
   * read.
   */
  private String digestOf(Submissions submissions, Decision decision, Storage storage) {
    List<String> files = new ArrayList<>();
    String text = "";
    if (claims.answers()) {
      files.add(submissions.answerFiles().get(0));
      submissions.certificates().stream().sorted().limit(1).forEach(files::add);
    } else {
      text = Json.text(decision);
      Stream.of(Objects.toString(decision.movesFile(), ""), decision.certificateFile())
          .filter(RunFolder::holds)
          .forEach(name -> files.add(Storage.child(claims.folder(), name)));
    }
    try {
      return Fingerprint.of(text, files.stream().map(storage::source).toList());
    } catch (BadInput unreadable) {
      return "";
    }
  }

  private Submission submissionIn(Submissions submissions, Storage storage) {
    if (claims.answers()) {
      String file = submissions.answerFiles().get(0);
      return submissions.tables().contains(file)
          ? new Submission.OfTable(
              MoveTable.read(storage.source(file), submissions.id(), options.rule()))
          : Submission.OfAnswer.read(
              storage.source(file),
              submissions.certificates().stream().sorted().findFirst().map(storage::source));
    }
    Result record = Json.parse(submissions.records().get(0), Result.class);
    return new Submission.OfResult(record.decision(), record.sizes(), storage, claims.folder());
  }

  @Override
  public Row refuse(String id, Verdict verdict, String reason) {
    return new Findings(id)
        .add(Claim.INPUT, verdict == Verdict.ERROR ? Status.FAILED : Status.UNCONFIRMED, reason)
        .toRecord();
  }
}
