package org.tokenjump.spark.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tokenjump.dataset.WorkUnit;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.graph.Digest;
import org.tokenjump.io.graph.NotSplittable;
import org.tokenjump.io.instance.TokenCursor;
import org.tokenjump.io.records.Row;
import org.tokenjump.io.records.Sizes;
import org.tokenjump.job.InstanceHandle;
import org.tokenjump.job.Work;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.deciding.Jumping;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.spark.cluster.DistributedFacts;
import org.tokenjump.spark.cluster.DistributedGraph;
import org.tokenjump.spark.cluster.EdgeLoader;
import org.tokenjump.spark.cluster.FewTokensInstance;
import org.tokenjump.spark.runtime.JobFailures;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.spark.runtime.Stage;
import org.tokenjump.spark.tokens.ManyTokensInstance;
import org.tokenjump.spark.tokens.TokenRows;
import org.tokenjump.storage.Outbox;
import org.tokenjump.storage.Storage;

/**
 * The token files of one graph on the cluster. Those with few tokens go through the kernel
 * together, and the others by sweeps, in turn.
 */
record DistributedUnit(DistributedGraph graph, Options settings, Outbox outbox) {
  /** So many token files share one round of passes; all of a graph's share its loading. */
  private static final int AT_ONCE = 64;

  private static final String FEW_SETTING = "spark.tokenjump.fewTokens";
  private static final long ALWAYS_FEW = 64;
  private static final long NEVER_FEW = 4096;

  /**
   * The kernel's samples have 32 vertices for each token, and must stay a small part of the graph.
   */
  private static final long EDGES_PER_TOKEN = 512;

  /** Throws {@link NotSplittable} if the graph needs a task. */
  static List<Row> recordsOf(
      WorkUnit.Files unit, Work work, Options settings, Session session, Outbox outbox) {
    if (settings.rule().parking() > 0 || settings.get(Options.EXPLAIN)) {
      throw new NotSplittable("--parking and --explain need all of it in one task");
    }
    List<WorkUnit.TokenFile> files = unit.tokenFiles();
    return Stage.of(
        session.spark(),
        Storage.name(unit.graph().path()),
        () -> {
          try (DistributedGraph graph =
              JobFailures.explained(() -> EdgeLoader.load(unit.graph(), session))) {
            return new DistributedUnit(graph, settings, outbox).recordsOf(files, work);
          } catch (BadInput bad) {
            return files.stream()
                .map(file -> work.refuse(file.id(), Verdict.ERROR, bad.message()))
                .toList();
          } catch (LimitReached limit) {
            return files.stream()
                .map(file -> work.refuse(file.id(), Verdict.UNKNOWN, limit.reason()))
                .toList();
          }
        });
  }

  private List<Row> recordsOf(List<WorkUnit.TokenFile> files, Work work) {
    // Rounds of sweeps only jump, and keep no list of the states that they pass.
    boolean sweeps =
        new Jumping(settings).worksByRegions()
            && settings.rule().reducesToJumpsInPlace()
            && !settings.get(Options.LONGEST);
    Map<Boolean, List<WorkUnit.TokenFile>> byMany =
        files.stream().collect(Collectors.partitioningBy(file -> sweeps && hasMany(file)));
    List<WorkUnit.TokenFile> few = byMany.getOrDefault(false, List.of());
    List<Row> records = new ArrayList<>();
    for (int i = 0; i < few.size(); i += AT_ONCE) {
      records.addAll(
          DistributedFacts.forEach(
              graph,
              few.subList(i, Math.min(few.size(), i + AT_ONCE)),
              settings.find(Options.MEMORY_LIMIT),
              (file, facts) -> work.recordOf(file.id(), () -> handleOf(file, facts), outbox)));
    }
    for (WorkUnit.TokenFile file : byMany.getOrDefault(true, List.of())) {
      records.add(
          Stage.of(
              graph.spark(),
              file.id(),
              () -> work.recordOf(file.id(), () -> manyTokens(file), outbox)));
    }
    return records;
  }

  /** Reads no further than it takes to tell. */
  private boolean hasMany(WorkUnit.TokenFile file) {
    long most =
        2
            * graph
                .spark()
                .sc()
                .conf()
                .getLong(
                    FEW_SETTING,
                    Math.max(
                        ALWAYS_FEW, Math.min(NEVER_FEW, graph.listedEdges() / EDGES_PER_TOKEN)));
    long count = 0;
    for (int part = 0; part < file.parts().size() && count <= most; part++) {
      try (TokenCursor cursor =
          new TokenCursor(outbox.storage().source(file.parts().get(part)), file.kind())) {
        while (count <= most && cursor.next()) {
          count += cursor.labels().size();
        }
      } catch (BadInput reportedLater) {
        return false;
      }
    }
    return count > most;
  }

  private InstanceHandle manyTokens(WorkUnit.TokenFile file) {
    return JobFailures.explained(
        () ->
            new ManyTokensHandle(
                file.id(),
                new ManyTokensInstance(
                    graph, TokenRows.load(file, graph, outbox.storage()), settings.rule()),
                this,
                file));
  }

  private InstanceHandle handleOf(WorkUnit.TokenFile file, DistributedFacts facts) {
    return new FewTokensHandle(
        file.id(),
        new FewTokensInstance(facts, file.read(outbox.storage()), settings.rule()),
        facts,
        this);
  }

  /** Does what only the kernel's passes can, with the tokens on the driver. */
  <R> R gathered(WorkUnit.TokenFile file, Function<InstanceHandle, R> action) {
    return DistributedFacts.forEach(
            graph,
            List.of(file),
            settings.find(Options.MEMORY_LIMIT),
            (own, facts) -> action.apply(handleOf(own, facts)))
        .get(0);
  }

  Sizes sizes(long tokens, long digestOfTokens, List<String> aboutTokens) {
    return new Sizes(
        graph.declaredVertices().stream().boxed().findAny().orElse(null),
        null,
        tokens,
        Digest.text(graph.digest() + digestOfTokens),
        Stream.concat(graph.warnings().stream(), aboutTokens.stream()).toList());
  }
}
