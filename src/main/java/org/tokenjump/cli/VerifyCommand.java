package org.tokenjump.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.records.Verified;
import org.tokenjump.job.RunOptions;
import org.tokenjump.job.Tally;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.spark.batch.Batch;
import org.tokenjump.spark.commands.ExperimentVerification;
import org.tokenjump.spark.commands.VerifyJob;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.RunFolder;
import org.tokenjump.storage.RunJson;
import org.tokenjump.storage.Storage;
import org.tokenjump.storage.StoredRun;
import org.tokenjump.verify.VerifyWork;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "verify",
    description = "Check our results, or another solver's answers, against the instances.",
    footer = {
      "%nExamples:",
      "  ./submit.sh verify data/examples --results out --out checked",
      "  ./submit.sh verify --results engines --out checked",
      "  ./submit.sh verify benchmark --answers theirs --time-limit 10s --out checked",
      "  ./submit.sh verify benchmark --results today --baseline yesterday --out checked"
    })
final class VerifyCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..*",
      paramLabel = "INPUT",
      description =
          "The instances, as for solve. With --results, the default is those that the run has read.")
  private List<String> inputs = new ArrayList<>();

  @Mixin private OutFlags out;
  @Mixin private final ReuseFlag reuse = new ReuseFlag();

  @Option(
      names = "--results",
      paramLabel = "DIR",
      description = "The --out folder of solve, lift or experiment.")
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

  @Mixin private final OptionFlags flags = new OptionFlags(RunOptions.OF_BATCH);

  @Override
  public Integer call() {
    // A mistake within one flag need not wait for Spark to start.
    List<Verified.Weakness> weaknesses = weaknesses();
    RunFolder.Mode mode = out.mode();
    flags.on(Options.DEFAULTS);
    String folder = oneOf(results, answers);
    try (Session session = Session.start(spec.name())) {
      PrintWriter printer = spec.commandLine().getOut();
      Tally tally = verify(session, session.storage().qualify(folder), mode, printer);
      List<Verified.Weakness> found =
          weaknesses.stream().filter(kind -> tally.count(kind) > 0).toList();
      found.forEach(
          kind ->
              printer.println(
                  "--fail-on "
                      + kind.label()
                      + " holds for "
                      + tally.count(kind)
                      + " of "
                      + tally.total()));
      return tally.problemCount() > 0 || !found.isEmpty() ? Main.PROBLEMS : 0;
    }
  }

  /** Returns the value of --results or of --answers, of which just one must be given. */
  static String oneOf(@Nullable String results, @Nullable String answers) {
    String folder = results == null ? answers : results;
    if (folder == null || (results != null && answers != null)) {
      throw new CannotRun("give either --results DIR or --answers DIR");
    }
    return folder;
  }

  /** Prints the summary, and returns the tally of all records. */
  private Tally verify(Session session, String folder, RunFolder.Mode mode, PrintWriter printer) {
    Storage storage = session.storage();
    Optional<RunJson> run = answers == null ? RunJson.read(storage, folder) : Optional.empty();
    VerifyWork.Claims claims =
        new VerifyWork.Claims(
            folder, answers != null, baselines.stream().map(storage::qualify).toList());
    if (run.filter(json -> json.command().equals("experiment")).isPresent()) {
      Map<String, Tally> tallies =
          ExperimentVerification.run(
              session,
              out.request(session, inputs, mode, Options.DEFAULTS).reusing(reuse.path(storage)),
              claims,
              this::optionsFor);
      printer.println(Tally.summaryOf(tallies) + "Records are in " + out.shown(StoredRun.SETTINGS));
      return tallies.values().stream().reduce(new Tally(), Tally::merge);
    }
    Batch.Request request =
        out.request(
            session,
            inputs,
            mode,
            run.map(this::optionsFor).orElseGet(() -> flags.consistentOn(Options.DEFAULTS)));
    if (inputs.isEmpty()) {
      request =
          new Batch.Request(
              run.orElseThrow(
                      () ->
                          new CannotRun(
                              "name the instances as INPUT; only the --out folder of a run knows its own"))
                  .inputs(),
              request.out(),
              folder,
              mode,
              request.settings());
    }
    Tally tally = VerifyJob.run(session, request.reusing(reuse.path(storage)), claims);
    out.conclude(tally, printer);
    return tally;
  }

  /** Returns the flags, on top of the question that a run has answered. */
  private Options optionsFor(RunJson run) {
    Options asked = RunOptions.questionOf(run);
    Options settings = flags.consistentOn(asked);
    if (!asked.rule().equals(settings.rule())) {
      throw new CannotRun(
          "the run has the rule " + asked.rule() + "; leave out --rule, --at-least and --colours");
    }
    return settings;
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
}
