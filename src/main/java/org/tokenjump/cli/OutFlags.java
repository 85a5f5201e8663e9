package org.tokenjump.cli;

import java.io.PrintWriter;
import java.util.List;
import org.tokenjump.job.Tally;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.spark.batch.Batch;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.Manifest;
import org.tokenjump.storage.RunFolder;
import picocli.CommandLine.Option;

/** The folder that a Spark job writes to. */
final class OutFlags {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write. Like every path, it may be a Hadoop URI.")
  private String out;

  @Option(
      names = "--resume",
      description = "Finish an interrupted run in DIR, keeping its records.")
  private boolean resume;

  @Option(names = "--overwrite", description = "Replace an earlier run in DIR.")
  private boolean overwrite;

  String path(Session session) {
    return session.storage().qualify(out);
  }

  Batch.Request request(
      Session session, List<String> inputs, RunFolder.Mode mode, Options settings) {
    List<Manifest.Input> qualified =
        inputs.stream()
            .map(input -> new Manifest.Input(session.storage().qualify(input), ""))
            .toList();
    return new Batch.Request(qualified, path(session), path(session), mode, settings);
  }

  /** Prints the summary of a run, and returns the exit status. */
  int conclude(Tally tally, PrintWriter printer) {
    printer.println(tally.summary() + "Records are in " + shown(RunFolder.RESULTS));
    return tally.problemCount() > 0 ? Main.PROBLEMS : 0;
  }

  /** A file in the folder, as the user would type it. */
  String shown(String name) {
    return out.replaceFirst("/+$", "") + "/" + name;
  }

  RunFolder.Mode mode() {
    if (resume && overwrite) {
      throw new CannotRun("give --resume or --overwrite, not both");
    }
    return resume
        ? RunFolder.Mode.RESUME
        : overwrite ? RunFolder.Mode.OVERWRITE : RunFolder.Mode.REFUSE;
  }

  @Override
  public String toString() {
    return out;
  }
}
