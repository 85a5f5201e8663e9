package org.tokenjump.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.tokenjump.dataset.Catalog;
import org.tokenjump.dataset.GraphFile;
import org.tokenjump.dataset.OneInstance;
import org.tokenjump.io.FileName;
import org.tokenjump.io.graph.Reading;
import org.tokenjump.io.instance.PlanTable;
import org.tokenjump.io.records.Inspection;
import org.tokenjump.job.RunOptions;
import org.tokenjump.job.Work;
import org.tokenjump.model.Rule;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.Manifest;
import org.tokenjump.storage.Storage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "inspect",
    description = "Say how files are understood, without solving and without Spark.",
    footer = {
      "%nExamples:",
      "  ./submit.sh inspect data/radio --rule recolour",
      "  ./submit.sh inspect data/roadworks/streets.csv --json"
    })
final class InspectCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description =
          "Anything that solve takes, a graph by itself, or a graph and a plan as solve-one takes them.")
  private List<String> inputs;

  @Option(names = "--json", description = "Print a line of JSON for each instance or graph.")
  private boolean json;

  @Mixin private final OptionFlags flags = new OptionFlags(RunOptions.OF_READING);

  private int printed;
  private boolean failed;

  @Override
  public Integer call() {
    Options options = flags.consistentOn(Options.DEFAULTS);
    Rule rule = options.rule();
    Reading reading = RunOptions.reading(options);
    Storage storage = Storage.withoutSpark();
    if (inputs.size() == 2 && OneInstance.isPair(inputs.get(0), inputs.get(1), reading)) {
      print(
          PlanTable.stemOf(FileName.lastPart(inputs.get(1))),
          id -> Inspection.of(id, OneInstance.read(inputs.get(0), inputs.get(1), reading, rule)));
      return failed ? Main.PROBLEMS : 0;
    }
    Catalog catalog =
        Catalog.ofAllFiles(
            storage,
            inputs.stream().map(input -> new Manifest.Input(storage.qualify(input), "")).toList(),
            reading);
    catalog.forEach(item -> print(item.id(), id -> Inspection.of(id, item.loader().apply(rule))));
    for (GraphFile graph : catalog.loneGraphs()) {
      print(
          Storage.name(graph.path()),
          id -> Inspection.of(id, graph.source(storage).read(rule), rule));
    }
    catalog.notes().forEach(note -> spec.commandLine().getErr().println("note: " + note));
    if (printed == 0) {
      throw new CannotRun("found no graphs and no instances in " + inputs);
    }
    return failed ? Main.PROBLEMS : 0;
  }

  private void print(String id, Function<String, Inspection> reading) {
    Inspection inspection =
        Work.guarded(
            () -> reading.apply(id), (verdict, reason) -> Inspection.ofFailure(id, reason));
    PrintWriter out = spec.commandLine().getOut();
    out.print(json ? inspection.inJson() : inspection.inWords());
    RecordPrinter.requireWritten(out);
    printed++;
    failed |= inspection.failed();
  }
}
