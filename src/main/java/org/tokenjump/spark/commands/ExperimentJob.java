package org.tokenjump.spark.commands;

import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tokenjump.dataset.Discovery;
import org.tokenjump.job.JobFile;
import org.tokenjump.job.ReportJob;
import org.tokenjump.job.SolveWork;
import org.tokenjump.job.Tally;
import org.tokenjump.report.ResultsCsv;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.spark.batch.Batch;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.spark.runtime.Stage;
import org.tokenjump.storage.Manifest;
import org.tokenjump.storage.RunFolder;
import org.tokenjump.storage.SourceFile;
import org.tokenjump.storage.Storage;
import org.tokenjump.storage.StoredRun;

/**
 * Runs a sweep in one Spark application. Each step is a run of its own, which is what makes it
 * resumable.
 */
public final class ExperimentJob {
  private ExperimentJob() {}

  /** Returns the tally of each setting. */
  public static Map<String, Tally> run(
      Session session, String jobPath, String out, RunFolder.Mode mode) {
    Storage storage = session.storage();
    Discovery discovery = Discovery.CURRENT.unlessResumed(storage, out, mode);
    JobFile job = JobFile.read(storage, jobPath, out, discovery);
    List<Manifest.Input> jobFile = List.of(new Manifest.Input(jobPath, ""));
    List<SourceFile> files = filesRead(job, jobPath, storage);
    try (RunFolder folder =
        session.open(
            out,
            mode,
            new Manifest("experiment", jobFile, Map.of(), files, discovery.recognition()))) {
      List<Manifest.Input> inputs = new ArrayList<>();
      for (Map.Entry<String, JobFile.Source> source : job.sources().entrySet()) {
        String made = Storage.child(out, "instances/" + source.getKey());
        String path = prepare(session, source.getValue(), made);
        inputs.add(
            new Manifest.Input(
                path,
                source.getKey() + "/",
                source.getValue() instanceof JobFile.DataSet data
                    ? data.reading().byName()
                    : Map.of()));
      }
      Map<String, Tally> tallies = new LinkedHashMap<>();
      for (Map.Entry<String, Options> setting : job.settings().entrySet()) {
        String run = folderOf(out, setting.getKey());
        var request =
            new Batch.Request(inputs, run, out, RunFolder.Mode.RESUME, setting.getValue());
        SolveWork work = new SolveWork(setting.getValue());
        tallies.put(
            setting.getKey(),
            Stage.within(
                session.spark(),
                "setting " + setting.getKey(),
                () -> Batch.run(session, "solve", request, work, discovery)));
      }
      List<StoredRun> runs =
          tallies.keySet().stream()
              .map(name -> StoredRun.open(storage, folderOf(out, name), name))
              .toList();
      folder.outbox().publishText("results.csv", text -> writeCsv(runs, text));
      folder
          .outbox()
          .publishText("report.html", text -> ReportJob.write(runs, text, shownOnThePage -> {}));
      Map<String, Object> totals = new LinkedHashMap<>();
      tallies.forEach((name, tally) -> totals.put(name, tally.totals()));
      folder.finish(totals);
      return tallies;
    }
  }

  private static void writeCsv(List<StoredRun> runs, Writer text) {
    ResultsCsv csv =
        new ResultsCsv(text, runs.stream().map(run -> run.description().options()).toList());
    for (StoredRun run : runs) {
      Map<String, String> options = run.description().options();
      run.forEachResult(result -> csv.add(run.name(), options, result));
    }
  }

  private static String folderOf(String out, String setting) {
    return Storage.child(out, StoredRun.SETTINGS + "/" + setting);
  }

  private static List<SourceFile> filesRead(JobFile job, String jobPath, Storage storage) {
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

  /** Returns where the source's instances are, after writing them if they have to be made. */
  private static String prepare(Session session, JobFile.Source source, String folder) {
    if (source instanceof JobFile.Generated generated) {
      GenerateJob.run(
          session, generated.recipes(), GenerateJob.Format.AUTO, folder, RunFolder.Mode.RESUME);
    } else if (source instanceof JobFile.Sampled sampled) {
      CollectionSampler.run(session, sampled, folder);
    }
    return source instanceof JobFile.DataSet data ? data.path() : folder;
  }
}
