package org.tokenjump.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.tokenjump.io.FileName;
import org.tokenjump.job.ExportJob;
import org.tokenjump.report.FlatTable;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.Storage;
import org.tokenjump.storage.StoredRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "export",
    description = "Write runs as one CSV or Parquet table, without Spark.",
    footer = {
      "%nExamples:",
      "  ./submit.sh export out --out results.csv",
      "  ./submit.sh export yesterday today --moves --out moves.parquet"
    })
final class ExportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "DIR",
      description = "The --out folder of solve, verify, kernelize, lift, experiment or census.")
  private List<String> folders;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The table to write or replace. It ends in .csv or .parquet.")
  private String out;

  @Option(
      names = "--moves",
      description =
          "A row for each move, and not for each instance: its phase, what it waits for, and the plan's other columns.")
  private boolean moves;

  @Override
  public Integer call() {
    FileName name = FileName.of(out);
    if (name.packed() || !name.ending().matches("csv|parquet")) {
      throw new CannotRun("--out must end in .csv or .parquet");
    }
    Storage storage = Storage.withoutSpark();
    List<StoredRun> runs =
        StoredRun.openAll(storage, folders.stream().map(storage::qualify).toList());
    Warnings warnings = new Warnings();
    runs.stream()
        .filter(run -> !run.finished())
        .forEach(run -> warnings.accept("the run " + run.name() + " is unfinished"));
    FlatTable table = moves ? ExportJob.ofMoves(runs, warnings) : ExportJob.ofRecords(runs);
    storage.replace(
        storage.qualify(out),
        name.ending().equals("csv") ? Storage.text(table::writeCsv) : table::writeParquet);
    warnings.print(spec.commandLine().getErr());
    spec.commandLine().getOut().println("Wrote " + out);
    return 0;
  }
}
