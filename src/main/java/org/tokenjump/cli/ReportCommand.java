package org.tokenjump.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.tokenjump.job.ReportJob;
import org.tokenjump.storage.Storage;
import org.tokenjump.storage.StoredRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    description = "Make one self-contained HTML page from runs, without Spark.",
    footer = {
      "%nExamples:",
      "  ./submit.sh report out --out report.html",
      "  ./submit.sh report yesterday today --out compare.html"
    })
final class ReportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "DIR",
      description = "The --out folder of solve, verify, kernelize, lift, experiment or census.")
  private List<String> folders;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE.html",
      description = "The page to write or replace.")
  private String out;

  @Override
  public Integer call() {
    PageFile page = new PageFile("--out", out);
    Storage storage = Storage.withoutSpark();
    Warnings warnings = new Warnings();
    page.write(
        text ->
            ReportJob.write(
                StoredRun.openAll(storage, folders.stream().map(storage::qualify).toList()),
                text,
                warnings));
    warnings.print(spec.commandLine().getErr());
    spec.commandLine().getOut().println("Wrote " + out);
    return 0;
  }
}
