package org.tokenjump.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.tokenjump.job.RunOptions;
import org.tokenjump.job.Tally;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.spark.batch.Batch;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.storage.RunFolder;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A command that makes a record for each instance of its inputs. */
abstract class BatchCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description =
          "A folder, a glob, a graph, token file or plan table, a list file, JSON Lines, or a data set in JSON or Parquet.")
  private List<String> inputs;

  @Mixin private OutFlags out;

  @Mixin private final OptionFlags flags = new OptionFlags(RunOptions.OF_BATCH);

  abstract Tally run(Session session, Batch.Request request);

  @Override
  public Integer call() {
    RunFolder.Mode mode = out.mode();
    // A mistake in the flags need not wait for Spark to start.
    Options settings = flags.consistentOn(Options.DEFAULTS);
    try (Session session = Session.start(spec.name())) {
      return out.conclude(
          run(session, out.request(session, inputs, mode, settings)), spec.commandLine().getOut());
    }
  }
}
