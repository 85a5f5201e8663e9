package org.tokenjump.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tokenjump.check.certificate.Proven;
import org.tokenjump.dataset.OneInstance;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.FileName;
import org.tokenjump.io.graph.Reading;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.instance.PlanTable;
import org.tokenjump.io.instance.SetFormat;
import org.tokenjump.io.records.CoreAnswer;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.records.Sizes;
import org.tokenjump.io.records.Standalone;
import org.tokenjump.io.records.Usage;
import org.tokenjump.job.Certificates;
import org.tokenjump.job.RunOptions;
import org.tokenjump.job.StandaloneSolver;
import org.tokenjump.job.Work;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Certification;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.Budgets;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.solver.internal.deciding.Certifier;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.Storage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "solve-one",
    description =
        "Solve one instance without Spark, and print the CoRe Challenge's answer format, or its record.",
    footer = {
      "%nExamples:",
      "  ./submit.sh solve-one data/examples/detour.col data/examples/detour_01.dat",
      "  ./submit.sh solve-one data/examples/no.col data/examples/no_01.dat --certify",
      "  ./submit.sh solve-one data/examples/no.col data/examples/no_01.dat --check no_01.cert",
      "  ./submit.sh solve-one data/examples/yes.col data/examples/yes_01.dat --rule slide",
      "  ./submit.sh solve-one data/radio/masts.csv data/radio/masts.plan.csv --rule recolour",
      "  ./submit.sh solve-one data/radio/masts.csv data/radio/masts.plan.csv --rule recolour --phases",
      "  ./submit.sh solve-one data/radio/masts.csv data/radio/masts.plan.csv --rule recolour --phases --csv --report masts.html",
      "  ./submit.sh solve-one data/examples/no.col data/examples/no_01.dat --explain",
      "  ./submit.sh solve-one data/examples/no.col data/examples/no_01.dat --parking least",
      "  ./submit.sh solve-one data/examples/yes.col data/examples/yes_01.dat --json",
      "  ./submit.sh solve-one - --json < instances.jsonl",
      "  ./submit.sh solve-one g.graph --start kamis.txt --target pace.sol",
      "  ./submit.sh solve-one g.col g_01.dat --shortest --time-limit 30m > g_01.out"
    })
final class SolveOneCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "GRAPH",
      description =
          "The graph, in any format. Or instances in JSON Lines: a .jsonl file, or - for standard input.")
  private String graph;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "TOKENS",
      description =
          "The token file or the plan table, unless a DIMACS graph has the tokens within.")
  private @Nullable String tokens;

  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description =
          "Certify, into this file. Default under --certify: the token file's name with .cert, in this folder.")
  private @Nullable String certificate;

  @Option(
      names = "--check",
      paramLabel = "FILE",
      description = "Solve nothing, but check this certificate against the instance.")
  private @Nullable String check;

  @Option(
      names = "--json",
      description =
          "Print the record, with its moves and its certificate within. JSON Lines get one for each line, as it comes.")
  private boolean json;

  @Option(
      names = "--start",
      paramLabel = "FILE",
      description =
          "In place of TOKENS: the start as a file of its own, from KaMIS, PACE or clingo, or as a list.")
  private @Nullable String start;

  @Option(names = "--target", paramLabel = "FILE", description = "The target, likewise.")
  private @Nullable String target;

  @Option(
      names = "--ends-format",
      paramLabel = "NAME",
      description =
          "Where those two files leave doubt: marks (a 0 or 1 for each vertex), counted (a count, then ids), list or atoms.")
  private @Nullable SetFormat endsFormat;

  @Mixin private final HandOutFlags handOuts = new HandOutFlags();

  @Mixin private final OptionFlags flags = new OptionFlags(RunOptions.OF_ONE_INSTANCE);

  /** The instance is kept once it is read, since a pipe cannot be read again. */
  private @Nullable NamedInstance instance;

  /** The call {@code solve-one GRAPH TOKENS}, which needs no parser. */
  static int withoutFlags(String graph, String tokens, PrintWriter out, PrintWriter err) {
    SolveOneCommand command = new SolveOneCommand();
    command.graph = graph;
    command.tokens = tokens;
    return command.run(Options.DEFAULTS, out, err);
  }

  @Override
  public Integer call() {
    return run(
        flags.consistentOn(Options.DEFAULTS),
        spec.commandLine().getOut(),
        spec.commandLine().getErr());
  }

  private int run(Options settings, PrintWriter out, PrintWriter err) {
    Options options =
        settings.with(Options.CERTIFY, settings.get(Options.CERTIFY) || certificate != null);
    boolean hasLines =
        tokens == null
            && start == null
            && (graph.equals("-") || FileName.of(graph).ending().equals("jsonl"));
    refuseContradictions(options.rule(), hasLines);
    handOuts.refuseContradictions(json, !hasLines && check == null);
    if (hasLines) {
      return new RecordPrinter(options, out).answerLines(graph);
    }
    try (Attendance user = new Attendance(options)) {
      if (json || handOuts.printsCsv()) {
        return printRecord(options, user, out, err);
      }
      int status = printAnswer(options, user, out, err);
      RecordPrinter.requireWritten(out);
      return status;
    }
  }

  private int printRecord(Options options, Attendance user, PrintWriter out, PrintWriter err) {
    Standalone record =
        new StandaloneSolver(options, user::budget)
            .solve(
                stem(),
                () -> read(options),
                certificate == null && json ? null : text -> store(writer -> writer.write(text)));
    user.makeRoom();
    if (json) {
      new RecordPrinter(options, out).print(record);
    }
    boolean failed = record.result().decision().verdict() == Verdict.ERROR;
    handOuts.handOut(record::result, failed ? null : instance, options, out, err);
    return failed ? Main.PROBLEMS : 0;
  }

  private void refuseContradictions(Rule rule, boolean hasLines) {
    if ((start == null) != (target == null)
        || (start == null ? endsFormat != null : tokens != null || rule.hasColours())) {
      throw new CannotRun(
          "--start and --target go together, in place of TOKENS, and --ends-format with them; colours need a plan");
    }
    if ((check != null && (json || hasLines)) || (certificate != null && hasLines)) {
      throw new CannotRun(
          "--check gives no record, and --certificate takes one instance; under --certify each record has its own certificate");
    }
  }

  private NamedInstance read(Options options) {
    Reading reading = RunOptions.reading(options);
    instance =
        start != null && target != null
            ? OneInstance.between(graph, start, target, endsFormat, reading, options.rule())
            : OneInstance.read(graph, tokens, reading, options.rule());
    return instance;
  }

  private int printAnswer(Options options, Attendance user, PrintWriter out, PrintWriter err) {
    try {
      NamedInstance named = read(options);
      named.warnings().forEach(warning -> err.println("warning: " + warning));
      if (check == null) {
        solve(named, options, user, out, err);
        return 0;
      }
      Proven proven =
          Certificates.check(OneInstance.file(check), named, options, Budgets.of(options));
      out.println("c " + proven.inWords());
      return proven.unchecked().isEmpty() ? 0 : Main.PROBLEMS;
    } catch (BadInput bad) {
      err.println(bad.message());
      handOuts.handOut(
          () -> Result.without(stem(), Verdict.ERROR, bad.message()), null, options, out, err);
      return Main.PROBLEMS;
    } catch (LimitReached limit) {
      out.println("c UNKNOWN: " + limit.reason());
      handOuts.handOut(
          () -> Result.without(stem(), Verdict.UNKNOWN, limit.reason()), null, options, out, err);
      return check == null ? 0 : Main.PROBLEMS;
    }
  }

  private void solve(
      NamedInstance named, Options options, Attendance user, PrintWriter out, PrintWriter err) {
    long began = System.nanoTime();
    Budget budget = user.budget(options);
    Conclusion conclusion = new Pipeline(options).conclude(named.instance(), budget);
    long millis = Work.millisSince(began);
    user.makeRoom();
    CoreAnswer.write(named, conclusion, options.rule(), options.get(Options.MAX_MOVES), out);
    Certification made =
        new Certifier(named.ids()::label, () -> user.budget(options))
            .certify(conclusion, options, content -> store(content::accept));
    if (!made.stored().isEmpty()) {
      out.println("c the certificate is in " + made.stored());
    }
    if (!made.whyNot().isEmpty()) {
      out.println("c no certificate: " + made.whyNot());
    }
    out.flush();
    StandaloneSolver records = new StandaloneSolver(options, user::budget);
    handOuts.handOut(
        () ->
            new Result(
                stem(),
                records.decisionOf(conclusion, named.ids(), budget, made),
                "",
                Sizes.of(named),
                millis,
                Usage.UNKNOWN),
        named,
        options,
        out,
        err);
  }

  private String stem() {
    return PlanTable.stemOf(
        FileName.lastPart(Objects.toString(tokens, graph).replaceFirst("/+$", "")));
  }

  /** Writes the certificate, and returns the name of its file. */
  private String store(Storage.Content<Writer> content) {
    String file = Objects.toString(certificate, stem() + ".cert");
    Storage storage = Storage.withoutSpark();
    storage.replace(storage.qualify(file), Storage.text(content));
    return file;
  }
}
