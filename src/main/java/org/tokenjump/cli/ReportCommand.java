package org.tokenjump.cli;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.tokenjump.io.FileName;
import org.tokenjump.job.ReportJob;
import org.tokenjump.storage.CannotRun;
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
      description = "The --out folder of solve, experiment or census.")
  private List<String> folders;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE.html",
      description = "The page to write or replace.")
  private String out;

  @Override
  public Integer call() throws IOException {
    if (!FileName.of(out).ending().matches("html?")) {
      throw new CannotRun("--out must end in .html, so that no other file is replaced by mistake");
    }
    Storage storage = Storage.withoutSpark();
    // In full first, so that a damaged run leaves an earlier page as it was.
    StringWriter page = new StringWriter();
    ReportJob.write(
        StoredRun.openAll(storage, folders.stream().map(storage::qualify).toList()), page);
    storage.replace(storage.qualify(out), Storage.text(text -> text.write(page.toString())));
    spec.commandLine().getOut().println("Wrote " + out);
    return 0;
  }
}
