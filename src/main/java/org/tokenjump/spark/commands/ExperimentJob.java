package org.tokenjump.spark.commands;

import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tokenjump.dataset.Catalog;
import org.tokenjump.dataset.Discovery;
import org.tokenjump.job.Command;
import org.tokenjump.job.JobFile;
import org.tokenjump.job.ReportJob;
import org.tokenjump.job.RunOptions;
import org.tokenjump.job.SolveWork;
import org.tokenjump.job.Tally;
import org.tokenjump.job.Work;
import org.tokenjump.report.ResultsCsv;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.spark.batch.Batch;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.spark.runtime.Stage;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.Manifest;
import org.tokenjump.storage.RunFolder;
import org.tokenjump.storage.RunJson;
import org.tokenjump.storage.SourceFile;
import org.tokenjump.storage.Storage;
import org.tokenjump.storage.StoredRun;
import org.tokenjump.verify.CommandWork;

/**
 * Runs a sweep in one Spark application. Each step is a run of its own, so resuming does only what
 * is missing or new in the job file.
 */
public final class ExperimentJob {
  /** The name in run.json of the fingerprint of a command's files. */
  private static final String COMMAND_FILES = "command-files";

  private final Session session;
  private final Storage storage;
  private final String jobPath;
  private final String out;
  private final Discovery discovery;

  private ExperimentJob(Session session, String jobPath, String out, Discovery discovery) {
    this.session = session;
    this.storage = session.storage();
    this.jobPath = jobPath;
    this.out = out;
    this.discovery = discovery;
  }

  /** Returns the tally of each setting. */
  public static Map<String, Tally> run(
      Session session, String jobPath, String out, RunFolder.Mode mode) {
    return new ExperimentJob(
            session, jobPath, out, Discovery.CURRENT.unlessResumed(session.storage(), out, mode))
        .run(mode);
  }

  private Map<String, Tally> run(RunFolder.Mode mode) {
    JobFile job = JobFile.read(storage, jobPath, out, discovery);
    if (mode == RunFolder.Mode.RESUME) {
      job.settings().forEach(this::requireUnchanged);
    }
    Manifest manifest =
        new Manifest(
            "experiment",
            List.of(new Manifest.Input(jobPath, "")),
            Map.of(),
            filesRead(job),
            discovery.recognition());
    try (RunFolder folder = session.open(out, mode.ofMany(), manifest)) {
      List<Manifest.Input> inputs =
          job.sources().entrySet().stream()
              .map(source -> prepare(source.getKey(), source.getValue()))
              .toList();
      Map<String, Tally> tallies = new LinkedHashMap<>();
      job.settings()
          .forEach(
              (name, options) ->
                  tallies.put(
                      name,
                      Stage.within(
                          session.spark(), "setting " + name, () -> solve(name, options, inputs))));
      List<StoredRun> runs =
          tallies.keySet().stream()
              .map(name -> StoredRun.open(storage, StoredRun.folderOfSetting(out, name), name))
              .toList();
      folder.outbox().publishText("results.csv", text -> writeCsv(runs, text));
      folder
          .outbox()
          .publishText("report.html", text -> ReportJob.write(runs, text, shownOnThePage -> {}));
      folder.finish(Tally.totalsOf(tallies));
      return tallies;
    }
  }

  /**
   * One name must not stand for the records of two settings, and records are not thrown away
   * unasked.
   */
  private void requireUnchanged(String name, Options options) {
    Map<String, Object> stored = options.stored(RunOptions.OF_SETTING);
    stored.putAll(filesOf(options));
    String folder = StoredRun.folderOfSetting(out, name);
    RunJson.read(storage, folder)
        .flatMap(
            run ->
                new Manifest("solve", List.of(), stored, List.of())
                    .differenceInOptions(run, Set.of()))
        .ifPresent(
            change -> {
              throw new CannotRun(
                  "cannot resume the setting "
                      + name
                      + ": "
                      + (change.startsWith("--" + COMMAND_FILES)
                          ? "a file of its command has changed"
                          : change.replaceFirst("^--", ""))
                      + "; give it another name, delete "
                      + Storage.display(folder)
                      + ", or use --overwrite");
            });
  }

  private Optional<Command> commandOf(Options options) {
    return options.find(RunOptions.COMMAND).map(text -> Command.of(text, jobPath));
  }

  private Map<String, String> filesOf(Options options) {
    return commandOf(options)
        .map(command -> Map.of(COMMAND_FILES, command.fingerprint()))
        .orElse(Map.of());
  }

  /**
   * If the instances have changed, the setting's run is put aside, and a new one reuses its
   * records.
   */
  private Tally solve(String name, Options options, List<Manifest.Input> inputs) {
    String run = StoredRun.folderOfSetting(out, name);
    String aside = Storage.child(out, RunFolder.STATE + "/earlier/" + name);
    Batch.Request request = new Batch.Request(inputs, run, out, RunFolder.Mode.RENEW, options);
    Catalog catalog = request.catalog(storage, discovery);
    Manifest manifest = Batch.manifestOf("solve", request, catalog, filesOf(options));
    if (manifest.differsFromRunIn(run, storage) && RunJson.read(storage, aside).isEmpty()) {
      if (!RunJson.read(storage, run).orElseThrow().isOfThisBuild()) {
        throw new CannotRun(
            "cannot resume the setting "
                + name
                + ": its instances have changed, and another version of the program has solved the earlier ones; use --overwrite");
      }
      storage.delete(aside);
      storage.createFolder(Storage.parent(aside).orElseThrow());
      storage.moveFolder(run, aside);
    }
    Work work =
        commandOf(options)
            .<Work>map(command -> new CommandWork(options, command))
            .orElseGet(() -> new SolveWork(options));
    Tally tally =
        Batch.run(
            session,
            request.reusing(RunJson.read(storage, aside).isPresent() ? aside : ""),
            catalog,
            manifest,
            work);
    storage.delete(aside);
    return tally;
  }

  private static void writeCsv(List<StoredRun> runs, Writer text) {
    ResultsCsv csv =
        new ResultsCsv(text, runs.stream().map(run -> run.description().options()).toList());
    for (StoredRun run : runs) {
      Map<String, String> options = run.description().options();
      run.forEachResult(result -> csv.add(run.name(), options, result));
    }
  }

  private List<SourceFile> filesRead(JobFile job) {
    List<SourceFile> files = new ArrayList<>(storage.find(jobPath).stream().toList());
    for (JobFile.Source source : job.sources().values()) {
      if (source instanceof JobFile.DataSet data) {
        files.addAll(data.files());
      } else if (source instanceof JobFile.Sampled sampled) {
        files.add(sampled.file());
      }
    }
    return files;
  }

  /** Returns where a source's instances are, after writing them if they have to be made. */
  private Manifest.Input prepare(String name, JobFile.Source source) {
    if (source instanceof JobFile.DataSet data) {
      return new Manifest.Input(data.path(), name + "/", data.reading().byName());
    }
    String folder = Storage.child(out, "instances/" + name);
    if (source instanceof JobFile.Generated generated) {
      GenerateJob.run(
          session, generated.recipes(), GenerateJob.Format.AUTO, folder, RunFolder.Mode.RENEW);
    } else if (source instanceof JobFile.Sampled sampled) {
      CollectionSampler.run(session, sampled, folder);
    }
    return new Manifest.Input(folder, name + "/");
  }
}
