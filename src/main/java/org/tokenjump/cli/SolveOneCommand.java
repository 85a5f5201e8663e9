package org.tokenjump.cli;

import java.io.PrintWriter;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tokenjump.dataset.OneInstance;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.instance.PlanTable;
import org.tokenjump.io.records.CoreAnswer;
import org.tokenjump.job.Certificates;
import org.tokenjump.job.RunOptions;
import org.tokenjump.model.Certification;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Outcome;
import org.tokenjump.solver.internal.Budgets;
import org.tokenjump.solver.internal.Certifier;
import org.tokenjump.solver.internal.Pipeline;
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
    description = "Solve one instance without Spark, and print the CoRe Challenge's answer format.",
    footer = {
      "%nExamples:",
      "  ./submit.sh solve-one data/examples/detour.col data/examples/detour_01.dat",
      "  ./submit.sh solve-one data/examples/no.col data/examples/no_01.dat --certify",
      "  ./submit.sh solve-one data/examples/no.col data/examples/no_01.dat --check no_01.cert",
      "  ./submit.sh solve-one data/examples/yes.col data/examples/yes_01.dat --rule slide",
      "  ./submit.sh solve-one data/radio/masts.csv data/radio/masts.plan.csv --rule recolour",
      "  ./submit.sh solve-one data/radio/masts.csv data/radio/masts.plan.csv --rule recolour --phases",
      "  ./submit.sh solve-one data/examples/no.col data/examples/no_01.dat --explain",
      "  ./submit.sh solve-one data/examples/no.col data/examples/no_01.dat --parking least",
      "  ./submit.sh solve-one g.col g_01.dat --shortest --time-limit 30m > g_01.out"
    })
final class SolveOneCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "GRAPH", description = "The graph, in any format.")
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

  @Mixin private final OptionFlags flags = new OptionFlags(RunOptions.OF_ONE_INSTANCE);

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

    try {
      NamedInstance named =
          OneInstance.read(graph, tokens, RunOptions.reading(settings), settings.rule());
      named.warnings().forEach(warning -> err.println("warning: " + warning));
      if (check == null) {
        solve(named, options, out);
      } else {
        out.println(
            "c "
                + Certificates.check(
                        OneInstance.file(check), named, options.rule(), Budgets.of(options))
                    .inWords());
      }
    } catch (BadInput bad) {
      err.println(bad.message());
      return Main.PROBLEMS;
    } catch (LimitReached limit) {
      out.println("c UNKNOWN: " + limit.reason());
      if (check != null) {
        return Main.PROBLEMS;
      }
    }
    if (out.checkError() || System.out.checkError()) {
      throw new CannotRun("cannot write the answer to standard output");
    }
    return 0;
  }

  private void solve(NamedInstance named, Options options, PrintWriter out) {
    Conclusion conclusion = new Pipeline(options).conclude(named.instance(), Budgets.of(options));
    CoreAnswer.write(named, conclusion, options.rule(), options.get(Options.MAX_MOVES), out);
    Outcome outcome = conclusion.toCertify();
    Certification made = Certifier.certify(outcome, options, () -> store(outcome, named, options));
    if (!made.equals(Certification.NOT_ASKED)) {
      out.println(
          made.whyNot().isEmpty()
              ? "c the certificate is in " + made.stored()
              : "c no certificate: " + made.whyNot());
    }
  }

  /** Writes the certificate, and returns the name of its file. */
  private String store(Outcome outcome, NamedInstance named, Options options) {
    String stem =
        PlanTable.stemOf(Storage.name(Objects.toString(tokens, graph).replaceFirst("/+$", "")));
    String file = Objects.toString(certificate, stem + ".cert");
    Storage storage = Storage.withoutSpark();
    try {
      storage.write(
          storage.qualify(file),
          Storage.text(
              text -> Certifier.write(outcome, named.ids()::label, Budgets.of(options), text)));
      return file;
    } catch (LimitReached limit) {
      storage.delete(storage.qualify(file));
      throw limit;
    }
  }
}
