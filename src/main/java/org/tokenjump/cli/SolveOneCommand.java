package org.tokenjump.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.CoreAnswer;
import org.tokenjump.io.GraphFormat;
import org.tokenjump.io.NamedInstance;
import org.tokenjump.io.Tokens;
import org.tokenjump.model.LimitReached;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.solver.internal.Solved;
import org.tokenjump.spark.input.GraphFile;
import org.tokenjump.spark.storage.CannotRun;
import org.tokenjump.spark.storage.SourceFile;
import org.tokenjump.spark.storage.Storage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "solve-one",
    description = "Solve one instance without Spark, and print the CoRe Challenge's answer format.",
    footer = {
      "%nExamples:",
      "  ./submit.sh solve-one data/examples/detour.col data/examples/detour_01.dat",
      "  ./submit.sh solve-one g.col g_01.dat --shortest --time-limit 30m > g_01.out"
    })
final class SolveOneCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "GRAPH",
      description = "The graph. A name with no known ending is read as DIMACS.")
  private String graph;

  @Parameters(index = "1", paramLabel = "TOKENS", description = "The token file.")
  private String tokens;

  @Mixin private SolverFlags solver;

  @Override
  public Integer call() {
    SolverOptions options = solver.settings().options();
    Storage storage = Storage.withoutSpark();
    SourceFile graphFile = existing(storage, graph);
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    try {
      Tokens ends = Tokens.read(storage.source(existing(storage, tokens).path()));
      GraphFile file =
          GraphFile.of(graphFile, storage)
              .orElse(new GraphFile(graphFile.path(), GraphFormat.DIMACS, List.of(graphFile)));
      NamedInstance named = ends.on(file.read(storage), NamedInstance.Expected.NOTHING);
      named.warnings().forEach(warning -> err.println("warning: " + warning));
      Solved solved =
          new Pipeline(options).solve(named.instance(), Pipeline.budget(options, 1, () -> false));
      CoreAnswer.write(named, solved.outcome(), options.maxMoves(), out);
    } catch (BadInput bad) {
      err.println(bad.message());
      return Main.PROBLEMS;
    } catch (LimitReached limit) {
      out.println("c UNKNOWN: " + limit.reason());
    }
    if (out.checkError() || System.out.checkError()) {
      throw new CannotRun("cannot write the answer to standard output");
    }
    return 0;
  }

  private static SourceFile existing(Storage storage, String typed) {
    return storage
        .find(storage.qualify(typed))
        .orElseThrow(() -> new CannotRun("there is no file " + typed));
  }
}
