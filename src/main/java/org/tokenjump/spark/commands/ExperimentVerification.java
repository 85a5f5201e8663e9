package org.tokenjump.spark.commands;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tokenjump.job.Tally;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.spark.batch.Batch;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.spark.runtime.Stage;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.Manifest;
import org.tokenjump.storage.RunFolder;
import org.tokenjump.storage.RunJson;
import org.tokenjump.storage.Storage;
import org.tokenjump.storage.StoredRun;
import org.tokenjump.verify.VerifyWork;

/**
 * Verifies each setting of an experiment, as a run of its own under settings/, against the
 * instances that the experiment has read.
 */
public final class ExperimentVerification {
  private ExperimentVerification() {}

  /**
   * Returns the tally of each setting. The baselines and the run to reuse are folders with such
   * settings too.
   *
   * @param optionsFor gives the options for verifying a run
   */
  public static Map<String, Tally> run(
      Session session,
      Batch.Request request,
      VerifyWork.Claims claims,
      Function<RunJson, Options> optionsFor) {
    Storage storage = session.storage();
    List<StoredRun> settings = StoredRun.openAll(storage, List.of(claims.folder()));
    requireOwnInputs(request.inputs(), claims.folder(), settings, storage);
    Stream.concat(claims.baselines().stream(), Stream.of(request.reuse()))
        .filter(
            other -> !other.isEmpty() && !storage.exists(Storage.child(other, StoredRun.SETTINGS)))
        .forEach(
            other -> {
              throw new CannotRun(
                  Storage.display(other)
                      + " has no settings; an experiment takes another as its --baseline, and the verification of one for --reuse");
            });
    if (!request.reuse().isEmpty()
        && storage.canonical(request.reuse()).equals(storage.canonical(request.out()))) {
      throw new CannotRun("--reuse needs another folder than --out");
    }
    Manifest manifest =
        new Manifest(
            "verify",
            List.of(new Manifest.Input(claims.folder(), "")),
            Map.of("results", claims.folder()),
            List.of());
    try (RunFolder folder = session.open(request.out(), request.mode().ofMany(), manifest)) {
      Map<String, Tally> tallies = new LinkedHashMap<>();
      for (StoredRun setting : settings) {
        Function<String, Stream<String>> within =
            other ->
                Stream.of(other)
                    .filter(path -> !path.isEmpty())
                    .map(path -> StoredRun.folderOfSetting(path, setting.name()))
                    .filter(storage::exists);
        Batch.Request own =
            new Batch.Request(
                setting.description().inputs(),
                StoredRun.folderOfSetting(request.out(), setting.name()),
                claims.folder(),
                RunFolder.Mode.RENEW,
                optionsFor.apply(setting.description()),
                within.apply(request.reuse()).findAny().orElse(""));
        VerifyWork.Claims ownClaims =
            new VerifyWork.Claims(
                setting.path(), false, claims.baselines().stream().flatMap(within).toList());
        tallies.put(
            setting.name(),
            Stage.within(
                session.spark(),
                "setting " + setting.name(),
                () -> VerifyJob.run(session, own, ownClaims)));
      }
      folder.outbox().publishText("summary.txt", text -> text.write(Tally.summaryOf(tallies)));
      folder.finish(Tally.totalsOf(tallies));
      return tallies;
    }
  }

  /**
   * An INPUT may name the job, the experiment or one of its sources. Any other would be passed
   * over, and so is refused.
   */
  private static void requireOwnInputs(
      List<Manifest.Input> typed, String experiment, List<StoredRun> settings, Storage storage) {
    Set<String> own =
        Stream.concat(settings.stream(), Stream.of(StoredRun.open(storage, experiment, "")))
            .flatMap(run -> run.description().inputs().stream())
            .map(input -> storage.canonical(input.path()))
            .collect(Collectors.toSet());
    for (Manifest.Input input : typed) {
      String path = storage.canonical(input.path());
      if (!own.contains(path) && !(path + "/").startsWith(storage.canonical(experiment) + "/")) {
        throw new CannotRun(
            "the experiment has not read "
                + Storage.display(path)
                + "; leave out INPUT, as it knows its instances");
      }
    }
  }
}
