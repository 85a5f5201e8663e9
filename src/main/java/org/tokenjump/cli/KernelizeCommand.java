package org.tokenjump.cli;

import org.tokenjump.job.KernelizeWork;
import org.tokenjump.job.RunOptions;
import org.tokenjump.job.Tally;
import org.tokenjump.spark.batch.Batch;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.storage.CannotRun;
import picocli.CommandLine.Command;

@Command(
    name = "kernelize",
    description = "Write each kernel as a .col and .dat pair, with a map to your vertex ids.",
    footer = {
      "%nExamples:",
      "  ./submit.sh kernelize data/examples --out kernels",
      "  ./submit.sh kernelize roads.edges --shortest --placement cluster --out kernels"
    })
final class KernelizeCommand extends BatchCommand {
  @Override
  Tally run(Session session, Batch.Request request) {
    if (!RunOptions.suitKernels(request.settings())) {
      throw new CannotRun(
          "a kernel keeps the answer for jumping alone; leave out --rule and --longest, and --phases, --parking and --explain");
    }
    return Batch.run(session, "kernelize", request, new KernelizeWork(request.settings()));
  }
}
