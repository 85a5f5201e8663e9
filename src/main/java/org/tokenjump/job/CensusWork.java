package org.tokenjump.job;

import java.io.Serializable;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.tokenjump.dataset.GraphRun;
import org.tokenjump.io.graph.Graph6;
import org.tokenjump.io.graph.NamedGraph;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.instance.JsonInstance;
import org.tokenjump.io.records.Measured;
import org.tokenjump.io.records.Sizes;
import org.tokenjump.io.text.Json;
import org.tokenjump.model.FarthestPair;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.Diameters;
import org.tokenjump.storage.Outbox;

/**
 * Measures each graph of a run. All count in the histogram, and those of a smaller diameter than
 * the least get no record.
 */
public record CensusWork(Diameters diameters, long least) implements Serializable {
  /** A finished attempt. Nothing counts until the driver commits its draft. */
  public record Measurements(String part, String draft, Histogram histogram)
      implements Serializable {}

  public Measurements run(String part, GraphRun graphs, Outbox outbox, BudgetSource budgets) {
    Histogram histogram = Histogram.empty();
    String draft =
        outbox.draftOnce(
            out ->
                graphs.forEach(
                    outbox.storage(),
                    (id, loader) -> {
                      Optional<Measured> record = recordOf(id, loader, budgets, histogram);
                      outbox.storage().stopIfCancelled();
                      record.ifPresent(measured -> Json.writeLine(measured, out));
                    }));
    return new Measurements(part, draft, histogram);
  }

  private Optional<Measured> recordOf(
      String id, Supplier<NamedGraph> loader, BudgetSource budgets, Histogram histogram) {
    return Work.guarded(
        () -> {
          NamedGraph named = loader.get();
          return Work.guarded(
              () -> measure(id, named, budgets, histogram),
              refusal(id, () -> Graph6.codeOf(named), histogram));
        },
        refusal(id, Optional::empty, histogram));
  }

  private static BiFunction<Verdict, String, Optional<Measured>> refusal(
      String id, Supplier<Optional<String>> code, Histogram histogram) {
    return (verdict, reason) -> {
      histogram.add(verdict, id + ": " + reason);
      return Optional.of(Measured.without(id, code.get().orElse(null), verdict, reason));
    };
  }

  private Optional<Measured> measure(
      String id, NamedGraph named, BudgetSource budgets, Histogram histogram) {
    Graph graph = named.graph();
    FarthestPair found = diameters.measure(graph, budgets.budget(diameters.options(), graph));
    histogram.add(
        found.moves(),
        () ->
            JsonInstance.lineOf(
                id,
                found.ends(),
                named.ids() instanceof VertexIds.Range own
                    ? own
                    : new VertexIds.Range(graph.vertexCount(), false),
                diameters.options().rule(),
                found.moves()));
    if (found.moves() < least) {
      return Optional.empty();
    }
    long tokens = Objects.requireNonNullElse(diameters.tokens(), found.ends().tokens());
    return Optional.of(
        new Measured(
            id,
            Graph6.codeOf(named).orElse(null),
            null,
            null,
            Measured.Widest.of(found, named.ids()),
            new Sizes(
                (long) graph.vertexCount(), graph.edgeCount(), tokens, "", named.warnings())));
  }
}
