package org.tokenjump.spark.verify;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.tokenjump.io.Json;
import org.tokenjump.io.Result;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.spark.batch.Subject;
import org.tokenjump.spark.batch.Work;
import org.tokenjump.spark.storage.Outbox;

/** Finds the one claim about each instance, and has it checked. */
record VerifyWork(SolverOptions options, VerifyJob.Claims claims, Map<String, Dossier> dossiers)
    implements Work {
  @Override
  public Work forUnit(String unit, Outbox outbox) {
    Map<String, Dossier> own = new HashMap<>();
    Json.forEachObject(
        outbox.source(Dossier.fileOf(unit)),
        json -> own.put(json.path("id").asText(), new Dossier(json)));
    return new VerifyWork(options, claims, own);
  }

  @Override
  public ObjectNode process(String id, Supplier<Subject> loader, Outbox outbox) {
    // The lines of the strays' unit are dossiers, and one whose id is unusable goes by its place.
    Dossier dossier = dossiers.getOrDefault(id, Dossier.empty(id));
    Findings findings = new Findings(id);
    dossier
        .all(Dossier.FAULTS)
        .forEach(fault -> findings.add("record", Findings.Status.FAILED, fault.asText()));
    if (dossier.all(Dossier.UNITS).isEmpty()) {
      return findings
          .add("record", Findings.Status.FAILED, "stray record: no instance has this id")
          .toRecord();
    }
    if (dossier.claimCount() != 1) {
      String detail =
          dossier.claimCount() == 0
              ? "missing record: nothing answers this instance"
              : "repeated record: there are " + dossier.claimCount() + " for this instance";
      return findings.add("record", Findings.Status.FAILED, detail).toRecord();
    }
    if (!dossier.all(Dossier.FAULTS).isEmpty()) {
      return findings.toRecord();
    }
    Subject subject = loader.get();
    long began = System.nanoTime();
    Claim claim =
        claims.answers()
            ? Claim.OfAnswer.read(
                id, outbox.storage().source(dossier.all(Dossier.ANSWERS).get(0).asText()))
            : new Claim.OfResult(
                dossier.first(Dossier.RECORDS).orElseThrow(), outbox.storage(), claims.folder());
    new Checker(subject, claim, options, findings).check(dossier.first(Dossier.BASELINE));
    ObjectNode record = findings.toRecord();
    subject.describe(record);
    return Result.stamp(record, began);
  }

  @Override
  public ObjectNode refuse(String id, Verdict verdict, String reason) {
    return new Findings(id)
        .add(
            "input",
            verdict == Verdict.ERROR ? Findings.Status.FAILED : Findings.Status.UNCONFIRMED,
            reason)
        .toRecord();
  }
}
