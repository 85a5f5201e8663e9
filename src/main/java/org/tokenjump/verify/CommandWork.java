package org.tokenjump.verify;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.graph.Dimacs;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.instance.Tokens;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.records.Row;
import org.tokenjump.job.Command;
import org.tokenjump.job.CommandRun;
import org.tokenjump.job.DecisionWriter;
import org.tokenjump.job.InstanceHandle;
import org.tokenjump.job.Meter;
import org.tokenjump.job.RunOptions;
import org.tokenjump.job.Work;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.Budgets;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.storage.Outbox;
import org.tokenjump.storage.Scratch;

/**
 * Has another solver answer each instance, or its kernel, and checks the answer. A crash or a wrong
 * answer is an ERROR.
 */
public record CommandWork(Options options, Command command) implements Work {
  private static final String SOLVER = "command";

  @Override
  public Row process(String id, Supplier<InstanceHandle> loader, Outbox outbox) {
    InstanceHandle handle = loader.get();
    Budget budget =
        handle.onWhole(options, (named, own) -> own).orElseGet(() -> Budgets.of(options));
    Meter meter = new Meter(options);
    meter.watch(budget);
    Lifting lifting = prepare(handle, new DecisionWriter(id, options, outbox));
    long kernelMillis = lifting.kernelVertices() == null ? 0 : meter.millis();
    long kernelCpu =
        lifting.kernelVertices() == null
            ? 0
            : Objects.requireNonNullElse(meter.usage().cpuMillis(), 0L);
    try (Scratch scratch = new Scratch()) {
      ProcessBuilder builder =
          command.on(
              scratch.write(
                  "instance.col", out -> Dimacs.write(lifting.given().instance().graph(), out)),
              scratch.write("instance.dat", out -> Tokens.write(lifting.given().instance(), out)),
              options.get(Options.SEED),
              scratch.folder());
      Path output = scratch.folder().resolve("output.txt");
      budget.restart();
      CommandRun run;
      try {
        run =
            CommandRun.of(
                builder, output, budget.leaving(TimeUnit.MILLISECONDS.toNanos(kernelMillis)));
      } catch (IOException unstarted) {
        return Result.without(
            id, Verdict.ERROR, "the command cannot be started: " + unstarted.getMessage());
      }
      outbox.storage().stopIfCancelled();
      Map<String, Long> stages =
          new LinkedHashMap<>(kernelMillis == 0 ? Map.of() : Map.of("kernel", kernelMillis));
      stages.put(SOLVER, run.millis());
      return new Result(
          id,
          judge(run, Scratch.named("its output", output), lifting),
          handle.assumes(options),
          handle.sizes(),
          kernelMillis + run.millis(),
          Meter.limits(options, budget.memoryLeft(), null)
              .having(
                  run.cpuMillis() == null ? null : kernelCpu + run.cpuMillis(),
                  stages,
                  run.peakBytes()));
    }
  }

  private Lifting prepare(InstanceHandle handle, DecisionWriter writer) {
    if (!RunOptions.asksForKernel(options)) {
      NamedInstance whole =
          handle
              .onWhole(options, (named, budget) -> named)
              .orElseThrow(
                  () ->
                      new LimitReached(
                          "the graph is spread over the cluster; give the setting a kernel, or 'placement = task'"));
      return new Lifting(
          Lifting.numbered(whole.instance()), whole.ids()::label, handle, writer, null);
    }
    InstanceHandle.Kernel kernel = handle.kernelize(options, own -> own);
    Instance instance = kernel.instance();
    return new Lifting(
        Lifting.numbered(instance),
        kernel::labelOf,
        handle,
        writer,
        (long) instance.graph().vertexCount());
  }

  /**
   * Some solvers tell their verdict by their exit status, so that counts only where there is no
   * answer.
   */
  private static Decision judge(CommandRun run, ByteSource output, Lifting lifting) {
    if (!run.limit().isEmpty()) {
      return Decision.without(Verdict.UNKNOWN, run.limit());
    }
    Decision decision = lifting.ofFile(output, SOLVER);
    boolean crashed =
        run.status() != 0
            && !decision.decided()
            && !decision.reason().startsWith(Lifting.UNCONFIRMED);
    return !crashed
        ? decision
        : Decision.without(
            Verdict.ERROR,
            "the command has ended with status "
                + run.status()
                + (run.lastWords().isEmpty() ? "" : ": " + run.lastWords())
                + "; "
                + decision.reason());
  }
}
