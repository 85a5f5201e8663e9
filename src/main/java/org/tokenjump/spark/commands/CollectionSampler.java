package org.tokenjump.spark.commands;

import java.io.OutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tokenjump.dataset.Catalog;
import org.tokenjump.dataset.Units;
import org.tokenjump.generate.Family;
import org.tokenjump.generate.RandomTokens;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.graph.GraphCollection;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.instance.JsonInstance;
import org.tokenjump.io.instance.Rejection;
import org.tokenjump.io.text.Json;
import org.tokenjump.job.JobFile;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.storage.Manifest;
import org.tokenjump.storage.Outbox;
import org.tokenjump.storage.RunFolder;
import org.tokenjump.storage.RunJson;
import org.tokenjump.storage.Storage;

/**
 * Turns a collection of graphs into JSON Lines instances, by sampling token sets for each graph.
 */
final class CollectionSampler {
  private static final long SPLIT_BYTES = 256 << 10;

  private record NumberedChunk(int index, GraphCollection.Chunk piece, long linesBefore)
      implements Serializable {}

  private CollectionSampler() {}

  /** A graph with no room for so many tokens gives no instance; run.json counts those. */
  static void run(Session session, JobFile.Sampled source, String out) {
    Storage storage = session.storage();
    // The folders of earlier releases have no options, and must not count as changed for that.
    boolean statesOptions =
        RunJson.read(storage, out).map(run -> !run.options().isEmpty()).orElse(true);
    Map<String, Object> options =
        statesOptions
            ? new TreeMap<>(
                Map.of(
                    "tokens",
                    source.tokens().toString(),
                    "seeds",
                    source.seeds().toString(),
                    "token-sets",
                    source.tokenSets()))
            : Map.of();
    Manifest manifest = new Manifest(Catalog.SAMPLE, List.of(), options, List.of(source.file()));
    try (RunFolder folder = session.open(out, RunFolder.Mode.RENEW, manifest)) {
      if (folder.wasFinished()) {
        return;
      }
      List<Integer> indices =
          IntStream.rangeClosed(0, (int) (source.file().size() / SPLIT_BYTES)).boxed().toList();
      List<NumberedChunk> splits = new ArrayList<>();
      long linesBefore = 0;
      for (List<GraphCollection.Chunk> pieces :
          Session.mapEach(
              session.spark(),
              indices,
              index -> GraphCollection.survey(storage.source(source.file()), index, SPLIT_BYTES))) {
        for (GraphCollection.Chunk piece : pieces) {
          splits.add(new NumberedChunk(splits.size(), piece, linesBefore));
          linesBefore += piece.count();
        }
      }
      Outbox outbox = folder.outbox();
      long skipped =
          Session.mapEach(session.spark(), splits, split -> sample(source, split, outbox)).stream()
              .mapToLong(Long::longValue)
              .sum();
      folder.finish(new TreeMap<>(Map.of("lines", linesBefore, "withoutRoom", skipped)));
    }
  }

  private static long sample(JobFile.Sampled source, NumberedChunk split, Outbox outbox) {
    long[] skipped = {0};
    outbox.publish(
        Units.nameOf(split.index()) + ".jsonl",
        out -> {
          ByteSource file = outbox.storage().source(source.file());
          try (GraphCollection.Cursor graphs = split.piece().open(file)) {
            skipped[0] = sampleAll(graphs, split, source, out);
          }
        });
    return skipped[0];
  }

  private static long sampleAll(
      GraphCollection.Cursor graphs,
      NumberedChunk split,
      JobFile.Sampled source,
      OutputStream out) {
    long skipped = 0;
    boolean more = true;
    while (more) {
      String fault = "";
      try {
        // If the next graph cannot be found, none after it can.
        more = false;
        more = graphs.next();
        skipped +=
            more
                ? sampleGraph(
                    graphs.graph().graph(), split.linesBefore() + graphs.number(), source, out)
                : 0;
      } catch (BadInput bad) {
        fault = bad.after(split.linesBefore()).message();
      } catch (LimitReached tooLarge) {
        fault =
            BadInput.locate(
                Storage.display(source.file().path()),
                split.linesBefore() + graphs.number(),
                tooLarge.reason());
      }
      if (!fault.isEmpty()) {
        Json.writeLine(new Rejection("line" + (split.linesBefore() + graphs.number()), fault), out);
      }
    }
    return skipped;
  }

  private static int sampleGraph(Graph graph, long line, JobFile.Sampled source, OutputStream out) {
    int skipped = 0;
    VertexIds.Range ids = new VertexIds.Range(graph.vertexCount(), true);
    for (long tokens : source.tokens()) {
      for (long seed : source.seeds()) {
        SplittableRandom random = Family.random(seed, line);
        for (int set = 1; set <= source.tokenSets(); set++) {
          String id = String.format(Locale.ROOT, "line%d-k%d-s%d_%02d", line, tokens, seed, set);
          Optional<Instance> instance = RandomTokens.on(graph, (int) tokens, random);
          instance.ifPresent(found -> Json.writeLine(JsonInstance.toJson(id, found, ids), out));
          skipped += instance.isEmpty() ? 1 : 0;
        }
      }
    }
    return skipped;
  }
}
