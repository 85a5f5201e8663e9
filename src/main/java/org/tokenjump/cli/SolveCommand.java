package org.tokenjump.cli;

import org.tokenjump.job.SolveWork;
import org.tokenjump.job.Tally;
import org.tokenjump.spark.batch.Batch;
import org.tokenjump.spark.runtime.Session;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "solve",
    description = "Solve every instance of a data set on Spark.",
    footer = {
      "%nExamples:",
      "  ./submit.sh solve data/examples --out out",
      "  ./submit.sh solve benchmark --shortest --time-limit 10s --out short",
      "  ./submit.sh --master yarn solve hdfs:///graphs --out hdfs:///runs/today --resume"
    })
final class SolveCommand extends BatchCommand {
  @Mixin private final ReuseFlag reuse = new ReuseFlag();

  @Override
  Tally run(Session session, Batch.Request request) {
    return Batch.run(
        session,
        "solve",
        request.reusing(reuse.path(session.storage())),
        new SolveWork(request.settings()));
  }
}
