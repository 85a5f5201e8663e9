package org.tokenjump.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.records.Verified;
import org.tokenjump.job.Tally;
import org.tokenjump.spark.batch.Batch;
import org.tokenjump.spark.commands.VerifyJob;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.RunJson;
import org.tokenjump.storage.Storage;
import org.tokenjump.verify.VerifyWork;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "verify",
    description = "Check our results, or another solver's answers, against the instances.",
    footer = {
      "%nExamples:",
      "  ./submit.sh verify data/examples --results out --out checked",
      "  ./submit.sh verify benchmark --answers theirs --time-limit 10s --out checked",
      "  ./submit.sh verify benchmark --results today --baseline yesterday --out checked"
    })
final class VerifyCommand extends BatchCommand {
  @Option(names = "--results", paramLabel = "DIR", description = "The --out folder of a solve run.")
  private @Nullable String results;

  @Option(
      names = "--answers",
      paramLabel = "DIR",
      description =
          "A folder with ID.out or ID.log in the CoRe Challenge's format for each instance, or ID.csv with the columns phase, vertex, from and to.")
  private @Nullable String answers;

  @Option(
      names = "--baseline",
      paramLabel = "DIR",
      description =
          "An earlier solve run, to compare with. If it is repeated, the best record for the same input counts.")
  private List<String> baselines = new ArrayList<>();

  @Option(
      names = "--fail-on",
      paramLabel = "LIST",
      description =
          "Also exit 1 for any of unconfirmed, unanswered, unproven (a bound) and same-engine.")
  private List<String> failOn = new ArrayList<>();

  @Override
  public Integer call() {
    weaknesses();
    return super.call();
  }

  @Override
  boolean fails(Tally tally, PrintWriter out) {
    List<Verified.Weakness> found =
        weaknesses().stream().filter(kind -> tally.count(kind) > 0).toList();
    found.forEach(
        kind ->
            out.println(
                "--fail-on "
                    + kind.label()
                    + " holds for "
                    + tally.count(kind)
                    + " of "
                    + tally.total()));
    return super.fails(tally, out) || !found.isEmpty();
  }

  private List<Verified.Weakness> weaknesses() {
    Function<String, Verified.Weakness> named =
        org.tokenjump.solver.internal.options.Option.Type.choice("kind", Verified.Weakness.values())
            .parse();
    return failOn.stream()
        .flatMap(list -> Stream.of(list.split(",", -1)))
        .map(word -> OptionFlags.reported("--fail-on: ", () -> named.apply(word.strip())))
        .distinct()
        .toList();
  }

  @Override
  Optional<RunJson> answered(Storage storage) {
    return Optional.ofNullable(results)
        .flatMap(folder -> RunJson.read(storage, storage.qualify(folder)));
  }

  @Override
  Tally run(Session session, Batch.Request request) {
    String folder = results == null ? answers : results;
    if (folder == null || (results != null && answers != null)) {
      throw new CannotRun("give either --results DIR or --answers DIR");
    }
    Storage storage = session.storage();
    return VerifyJob.run(
        session,
        request,
        new VerifyWork.Claims(
            storage.qualify(folder),
            answers != null,
            baselines.stream().map(storage::qualify).toList()));
  }
}
