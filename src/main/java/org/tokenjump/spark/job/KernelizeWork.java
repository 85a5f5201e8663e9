package org.tokenjump.spark.job;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Supplier;
import org.tokenjump.io.Dimacs;
import org.tokenjump.io.FileName;
import org.tokenjump.io.Json;
import org.tokenjump.io.Result;
import org.tokenjump.io.Tokens;
import org.tokenjump.kernel.GraphClass;
import org.tokenjump.kernel.Reduction;
import org.tokenjump.model.Instance;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.spark.batch.Subject;
import org.tokenjump.spark.batch.Work;
import org.tokenjump.spark.storage.Outbox;
import org.tokenjump.spark.storage.Storage;

/** Writes each kernel as a DIMACS graph and a token file, with the map back to the user's ids. */
public record KernelizeWork(SolverOptions options) implements Work {
  @Override
  public ObjectNode process(String id, Supplier<Subject> loader, Outbox outbox) {
    Subject subject = loader.get();
    long began = System.nanoTime();
    Subject.Kernel kernel = subject.kernelize(options);
    Reduction reduction = kernel.reduction();
    Instance instance = reduction.instance();
    ObjectNode record = Json.object().put("id", id).put("step", reduction.step());
    record.put(
        "vertices",
        kernel.sizes().rest() + kernel.sizes().attached() + reduction.ends().terminals().length);
    subject.describe(record);
    record
        .put("rest", kernel.sizes().rest())
        .put("attached", kernel.sizes().attached())
        .put("classes", kernel.sizes().classCount());
    record
        .put("kernelVertices", instance.graph().vertexCount())
        .put("kernelEdges", instance.graph().edgeCount())
        .put("keepsLength", reduction.keepsLength());
    kernel
        .graphClass()
        .ifPresent(
            graphClass ->
                record.put(kernel.assumed() ? "assumes" : "graphClass", graphClass.toString()));
    kernel
        .graphClass()
        .orElse(GraphClass.PLANAR)
        .kernelBound(instance.tokens())
        .ifPresent(bound -> record.put("paperBound", bound));

    String stem = "kernels/" + FileName.forId(id);
    record.put(
        "graphFile",
        outbox.publish(stem + ".col", Storage.text(out -> Dimacs.write(instance.graph(), out))));
    record.put(
        "tokenFile",
        outbox.publish(stem + ".dat", Storage.text(out -> Tokens.write(instance, out))));
    record.put(
        "mapFile",
        outbox.publish(
            stem + ".map",
            Storage.text(
                out -> {
                  long[] keys = reduction.kernel().keys();
                  for (int v = 0; v < keys.length; v++) {
                    out.write((v + 1) + " " + kernel.label().apply(keys[v]) + "\n");
                  }
                })));
    return Result.stamp(record, began);
  }
}
