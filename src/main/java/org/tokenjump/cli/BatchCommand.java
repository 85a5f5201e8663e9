package org.tokenjump.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.tokenjump.job.RunOptions;
import org.tokenjump.job.Tally;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.spark.batch.Batch;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.RunFolder;
import org.tokenjump.storage.RunJson;
import org.tokenjump.storage.Storage;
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

  /** The run whose question this command takes over, if there is one. */
  Optional<RunJson> answered(Storage storage) {
    return Optional.empty();
  }

  /** Whether the command exits with 1. It may print why. */
  boolean fails(Tally tally, PrintWriter printed) {
    return tally.problemCount() > 0;
  }

  @Override
  public Integer call() {
    RunFolder.Mode mode = out.mode();
    // A mistake within one flag need not wait for Spark to start.
    flags.on(Options.DEFAULTS);
    try (Session session = Session.start(spec.name())) {
      Optional<Options> asked = answered(session.storage()).map(RunOptions::questionOf);
      Options settings = flags.consistentOn(asked.orElse(Options.DEFAULTS));
      if (asked.isPresent() && !asked.get().rule().equals(settings.rule())) {
        throw new CannotRun(
            "the run has the rule "
                + asked.get().rule()
                + "; leave out --rule, --at-least and --colours");
      }
      Tally tally = run(session, out.request(session, inputs, mode, settings));
      spec.commandLine()
          .getOut()
          .println(tally.summary() + "Records are in " + out.shown(RunFolder.RESULTS));
      return fails(tally, spec.commandLine().getOut()) ? Main.PROBLEMS : 0;
    }
  }
}
