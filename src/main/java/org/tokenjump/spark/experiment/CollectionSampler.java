package org.tokenjump.spark.experiment;

import java.io.OutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.tokenjump.generate.Family;
import org.tokenjump.generate.RandomTokens;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.Graph6;
import org.tokenjump.io.Json;
import org.tokenjump.io.JsonInstance;
import org.tokenjump.io.LineReader;
import org.tokenjump.io.VertexIds;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.spark.input.Plan;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.spark.runtime.Tasks;
import org.tokenjump.spark.storage.Manifest;
import org.tokenjump.spark.storage.Outbox;
import org.tokenjump.spark.storage.RunFolder;
import org.tokenjump.spark.storage.Storage;

/** Turns a graph6 collection into JSON Lines instances, by sampling token sets for each graph. */
final class CollectionSampler {
  private static final long SPLIT_BYTES = 256 << 10;

  private record Split(int index, long linesBefore) implements Serializable {}

  private CollectionSampler() {}

  /** A graph with no room for so many tokens gives no instance; run.json counts those. */
  static void run(Session session, JobFile.Sampled source, String out) {
    Storage storage = session.storage();
    try (RunFolder folder =
        RunFolder.open(
            storage,
            out,
            RunFolder.Mode.RESUME,
            new Manifest("sample", List.of(), Json.object(), List.of(source.file())))) {
      if (folder.wasFinished()) {
        return;
      }
      List<Integer> indices =
          IntStream.rangeClosed(0, (int) (source.file().size() / SPLIT_BYTES)).boxed().toList();
      List<Split> splits = new ArrayList<>();
      long linesBefore = 0;
      for (long lines :
          Session.mapEach(session.spark(), indices, index -> countLines(storage, source, index))) {
        splits.add(new Split(splits.size(), linesBefore));
        linesBefore += lines;
      }
      Outbox outbox = folder.outbox();
      long skipped =
          Session.mapEach(session.spark(), splits, split -> sample(source, split, outbox)).stream()
              .mapToLong(Long::longValue)
              .sum();
      folder.finish(Json.object().put("lines", linesBefore).put("withoutRoom", skipped));
    }
  }

  private static LineReader open(Storage storage, JobFile.Sampled source, int split) {
    return LineReader.range(
        storage.source(source.file().path()), split * SPLIT_BYTES, (split + 1) * SPLIT_BYTES);
  }

  private static long countLines(Storage storage, JobFile.Sampled source, int split) {
    try (LineReader lines = open(storage, source, split)) {
      while (lines.next()) {
        Tasks.stopIfKilled();
      }
      return lines.number();
    }
  }

  private static long sample(JobFile.Sampled source, Split split, Outbox outbox) {
    long[] skipped = {0};
    outbox.publish(
        Plan.nameOf(split.index()) + ".jsonl",
        out -> {
          try (LineReader lines = open(outbox.storage(), source, split.index())) {
            while (lines.next()) {
              long line = split.linesBefore() + lines.number();
              try {
                skipped[0] += sampleGraph(Graph6.parse(lines).graph(), line, source, out);
              } catch (BadInput bad) {
                Json.writeLine(
                    JsonInstance.toJson("line" + line, bad.after(split.linesBefore())), out);
              } catch (LimitReached tooLarge) {
                Json.writeLine(
                    JsonInstance.toJson(
                        "line" + line, new BadInput(lines.name(), line, tooLarge.reason())),
                    out);
              }
            }
          }
        });
    return skipped[0];
  }

  private static int sampleGraph(Graph graph, long line, JobFile.Sampled source, OutputStream out) {
    int skipped = 0;
    for (long tokens : source.tokens()) {
      for (long seed : source.seeds()) {
        SplittableRandom random = Family.random(seed, line);
        for (int set = 1; set <= source.tokenSets(); set++) {
          String id = String.format(Locale.ROOT, "line%d-k%d-s%d_%02d", line, tokens, seed, set);
          Optional<Instance> instance = RandomTokens.on(graph, (int) tokens, random);
          instance.ifPresent(
              found ->
                  Json.writeLine(
                      JsonInstance.toJson(
                          id, found, new VertexIds.Range(graph.vertexCount(), true)),
                      out));
          skipped += instance.isEmpty() ? 1 : 0;
        }
      }
    }
    return skipped;
  }
}
