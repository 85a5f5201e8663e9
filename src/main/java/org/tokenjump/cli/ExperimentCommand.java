package org.tokenjump.cli;

import java.io.PrintWriter;
import java.util.Map;
import java.util.concurrent.Callable;
import org.tokenjump.job.Tally;
import org.tokenjump.spark.commands.ExperimentJob;
import org.tokenjump.spark.runtime.Session;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "experiment",
    description =
        "Solve instance sources under several settings; write results, a CSV and a report.",
    footer = {
      "%nExamples:",
      "  ./submit.sh experiment jobs/engines.job --out engines",
      "  ./submit.sh experiment jobs/kernels.job --out kernels --resume"
    })
final class ExperimentCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "JOBFILE", description = "The sweep; see docs/guide/experiments.md.")
  private String jobFile;

  @Mixin private OutFlags out;

  @Override
  public Integer call() {
    try (Session session = Session.start(spec.name())) {
      Map<String, Tally> tallies =
          ExperimentJob.run(
              session, session.storage().qualify(jobFile), out.path(session), out.mode());
      PrintWriter printer = spec.commandLine().getOut();
      printer.print(Tally.summaryOf(tallies));
      printer.println("See report.html and results.csv in " + out);
      return tallies.values().stream().anyMatch(tally -> tally.problemCount() > 0)
          ? Main.PROBLEMS
          : 0;
    }
  }
}
