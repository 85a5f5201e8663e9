package org.tokenjump.spark.batch;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.tokenjump.io.FileName;
import org.tokenjump.io.MovesFile;
import org.tokenjump.io.NamedInstance;
import org.tokenjump.io.Result;
import org.tokenjump.io.VertexIds;
import org.tokenjump.kernel.GraphClass;
import org.tokenjump.kernel.Partition;
import org.tokenjump.kernel.Reduction;
import org.tokenjump.model.Outcome;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.solver.internal.Pipeline;
import org.tokenjump.spark.storage.Outbox;

/** An instance, wherever its graph lives. Commands are written once, against this. */
public sealed interface Subject permits TaskSubject, ClusterSubject {
  /**
   * A kernel with the sizes of the partition that it came from.
   *
   * @param label the user's name for a vertex key
   * @param graphClass the class whose thresholds were used, if any were
   * @param assumed whether the user stated that class
   */
  record Kernel(
      Reduction reduction,
      Partition sizes,
      LongFunction<String> label,
      Optional<GraphClass> graphClass,
      boolean assumed) {}

  /** The outcome, with its sequence replayed, and stored if it is long. */
  Result solve(Pipeline pipeline);

  Kernel kernelize(SolverOptions options);

  /** Enough of the instance to replay moves onto the vertices with these labels. */
  NamedInstance around(Consumer<Consumer<String>> labels);

  /** Adds the sizes that are known, and the warnings, to a record. */
  void describe(ObjectNode record);

  /** Two attempts may find different sequences. The length in the name keeps each record true. */
  static Result resultOf(
      String id, Outcome outcome, VertexIds ids, SolverOptions options, Outbox outbox) {
    return Result.of(
        id,
        outcome,
        ids,
        options.maxMoves(),
        moves ->
            outbox.publish(
                "moves/" + FileName.forId(id) + "." + moves.length() + ".txt.gz",
                out -> MovesFile.write(moves, ids, out)));
  }
}
