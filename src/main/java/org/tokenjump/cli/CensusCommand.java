package org.tokenjump.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tokenjump.job.CensusWork;
import org.tokenjump.job.Histogram;
import org.tokenjump.job.RunOptions;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.Diameters;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.spark.commands.CensusJob;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.storage.RunFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "census",
    description = "Find the diameter of the configuration graph of every graph of a collection.",
    footer = {
      "%nExamples:",
      "  geng 7 > graphs7.g6 && ./submit.sh census graphs7.g6 --out census",
      "  ./submit.sh census graphs10.g6 --tokens 3 --min-diameter 8 --out census --resume"
    })
final class CensusCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description =
          "A collection in graph6, sparse6 or planar_code, any other graph file, a folder or a glob.")
  private List<String> inputs;

  @Mixin private OutFlags out;

  @Option(
      names = "--tokens",
      paramLabel = "K",
      description = "This number of tokens alone. Default: the widest of all numbers.")
  private @Nullable Integer tokens;

  @Option(
      names = "--min-diameter",
      paramLabel = "D",
      description = "Write no record for a smaller diameter. The histogram still counts all.")
  private long least;

  @Mixin private final OptionFlags flags = new OptionFlags(RunOptions.OF_CENSUS);

  @Override
  public Integer call() {
    Options settings = flags.on(Options.DEFAULTS);
    CensusWork work =
        new CensusWork(OptionFlags.reported("--", () -> new Diameters(settings, tokens)), least);
    RunFolder.Mode mode = out.mode();
    try (Session session = Session.start(spec.name())) {
      CensusJob.Summary summary =
          CensusJob.run(session, out.request(session, inputs, mode, settings), work);
      Histogram histogram = summary.histogram();
      PrintWriter printed = spec.commandLine().getOut();
      printed.print(histogram.summary());
      summary.notes().forEach(note -> printed.println("  " + note));
      printed.println(
          "Records are in "
              + out.shown(RunFolder.RESULTS)
              + ", and "
              + histogram.holders().size()
              + " of the widest in "
              + out.shown(CensusJob.HOLDERS));
      return histogram.unmeasured().containsKey(Verdict.ERROR) ? Main.PROBLEMS : 0;
    }
  }
}
