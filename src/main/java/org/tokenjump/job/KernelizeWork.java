package org.tokenjump.job;

import java.io.IOException;
import java.io.Writer;
import java.util.Objects;
import java.util.function.Supplier;
import org.tokenjump.io.FileName;
import org.tokenjump.io.graph.Dimacs;
import org.tokenjump.io.instance.Tokens;
import org.tokenjump.io.records.Kernelized;
import org.tokenjump.io.records.Row;
import org.tokenjump.io.records.Sizes;
import org.tokenjump.kernel.Buffer;
import org.tokenjump.kernel.GraphClass;
import org.tokenjump.kernel.Partition;
import org.tokenjump.kernel.Reduction;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Text;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.storage.Outbox;

/** Writes each kernel as a DIMACS graph and a token file, with the map back to the user's ids. */
public record KernelizeWork(Options options) implements Work {
  public static final String FOLDER = "kernels/";

  @Override
  public Row process(String id, Supplier<InstanceHandle> loader, Outbox outbox) {
    InstanceHandle handle = loader.get();
    long began = System.nanoTime();
    return handle.kernelize(options, kernel -> write(id, kernel, handle, outbox, began));
  }

  private Kernelized write(
      String id, InstanceHandle.Kernel kernel, InstanceHandle handle, Outbox outbox, long began) {
    Reduction reduction = kernel.reduction();
    Instance instance = reduction.instance();
    Partition partition =
        Partition.measure(
            kernel.whole(),
            reduction.ends(),
            kernel.graphClass().isPresent() && !reduction.step().equals(Buffer.STEP_1));
    long counted = partition.rest() + partition.attached() + reduction.ends().terminals().length;
    Sizes known = handle.sizes();
    String assumes = handle.assumes(options);
    String stem = FOLDER + FileName.forId(id);
    return new Kernelized(
        id,
        reduction.step(),
        new Sizes(
            Objects.requireNonNullElse(known.vertices(), counted),
            known.edges(),
            known.tokens(),
            known.digest(),
            known.warnings()),
        partition.rest(),
        partition.attached(),
        partition.classCount(),
        instance.graph().vertexCount(),
        instance.graph().edgeCount(),
        reduction.keepsLength(),
        assumes.isEmpty() ? kernel.graphClass().map(GraphClass::toString).orElse("") : "",
        assumes,
        kernel.graphClass().orElse(GraphClass.PLANAR).kernelBound(instance.tokens()).orElse(null),
        outbox.publishText(stem + ".col", out -> Dimacs.write(instance.graph(), out)),
        outbox.publishText(stem + ".dat", out -> Tokens.write(instance, out)),
        outbox.publishText(stem + ".map", out -> writeMap(kernel, out)),
        Work.millisSince(began));
  }

  private static void writeMap(InstanceHandle.Kernel kernel, Writer out) throws IOException {
    for (int v = 0; v < kernel.reduction().kernel().keys().length; v++) {
      out.write((v + 1) + " " + Text.word(kernel.labelOf(v)) + "\n");
    }
  }
}
