package org.tokenjump.job;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.tokenjump.check.certificate.Proven;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Sizes;
import org.tokenjump.io.records.Usage;
import org.tokenjump.kernel.GraphClass;
import org.tokenjump.kernel.GraphFacts;
import org.tokenjump.kernel.Reduction;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.solver.internal.options.Options;

/** An instance, wherever its graph lives. Commands are written once, against this. */
public interface InstanceHandle {
  /**
   * A kernel, with the graph that it came from.
   *
   * @param label the user's name for a vertex key
   * @param graphClass the class whose thresholds were used, if any were
   */
  record Kernel(
      Reduction reduction,
      GraphFacts whole,
      LongFunction<String> label,
      Optional<GraphClass> graphClass) {
    public Instance instance() {
      return reduction.instance();
    }

    /** Returns the user's name for a vertex of the kernel. */
    public String labelOf(int vertex) {
      return label.apply(reduction.kernel().keys()[vertex]);
    }
  }

  /** The outcome, with its sequence replayed, and stored if it is long. */
  Decision solve(Options options);

  /**
   * Returns what the last call of {@link #solve} has taken. The work of a cluster is not measured.
   */
  default Usage usage(Options options) {
    return Meter.limitsOf(options);
  }

  /** The graph that the kernel came from can be asked for facts only while the action runs. */
  <R> R kernelize(Options options, Function<Kernel, R> action);

  /** Enough of the instance to replay moves onto the vertices with these labels. */
  NamedInstance around(Consumer<Consumer<String>> labels);

  /** The length of a sequence that changes each vertex where the ends differ just once. */
  long fewestMoves();

  /**
   * Replays a record's moves where the tokens are, if those are too many for {@link #around}. Its
   * file has the given path. Returns their number.
   */
  default OptionalLong replayApart(Decision claim, Supplier<String> movesFile) {
    return OptionalLong.empty();
  }

  /** Throws BadInput if the certificate is refused, and LimitReached if that cannot be told. */
  Proven check(ByteSource certificate, Options options);

  /**
   * Runs a check that needs all of the instance, within the options' limits. Returns nothing if the
   * graph is spread over a cluster.
   */
  default <R> Optional<R> onWhole(Options options, BiFunction<NamedInstance, Budget, R> check) {
    return Optional.empty();
  }

  default NamedInstance.Expected expected() {
    return NamedInstance.Expected.NOTHING;
  }

  Sizes sizes();

  /** The class of graphs that these options would take the user's word for, or else nothing. */
  default String assumes(Options options) {
    return "";
  }
}
