package org.tokenjump.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tokenjump.job.RunOptions;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.spark.batch.Batch;
import org.tokenjump.spark.commands.LiftJob;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.RunFolder;
import org.tokenjump.storage.Storage;
import org.tokenjump.storage.StoredRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "lift",
    description =
        "Turn answers for the kernels of a kernelize run into a run for the original instances.",
    footer = {
      "%nExamples:",
      "  ./submit.sh lift kernels --results solved --out lifted",
      "  ./submit.sh lift kernels --answers theirs --out lifted"
    })
final class LiftCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "KERNELS",
      description = "The --out folder of kernelize. Its inputs must still be in place.")
  private String kernels;

  @Option(
      names = "--results",
      paramLabel = "DIR",
      description = "The --out folder of a solve run on the kernels.")
  private @Nullable String results;

  @Option(
      names = "--answers",
      paramLabel = "DIR",
      description =
          "A folder with NAME.out or NAME.log in the CoRe Challenge's format for each kernels/NAME.dat.")
  private @Nullable String answers;

  @Mixin private OutFlags out;

  @Mixin
  private final OptionFlags flags = new OptionFlags(List.of(Options.TIME_LIMIT, Options.MAX_MOVES));

  @Override
  public Integer call() {
    RunFolder.Mode mode = out.mode();
    String folder = VerifyCommand.oneOf(results, answers);
    try (Session session = Session.start(spec.name())) {
      Storage storage = session.storage();
      StoredRun run = StoredRun.open(storage, storage.qualify(kernels), "");
      if (!run.description().command().equals("kernelize") || !run.finished()) {
        throw new CannotRun(kernels + " is not the --out folder of a finished kernelize run");
      }
      Options settings =
          flags.on(
              RunOptions.storedIn(run.description(), RunOptions.OF_BATCH)
                  .with(Options.CERTIFY, false));
      Batch.Request request =
          new Batch.Request(
              run.description().inputs(), out.path(session), run.path(), mode, settings);
      return out.conclude(
          LiftJob.run(session, request, run, storage.qualify(folder), answers != null),
          spec.commandLine().getOut());
    }
  }
}
