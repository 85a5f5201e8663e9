package org.tokenjump.dataset;

import static java.util.Objects.requireNonNull;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.graph.Conflicts;
import org.tokenjump.model.Rule;
import org.tokenjump.storage.Storage;

/**
 * The graphs that this JVM has read lately, so that the token files of one graph parse it once,
 * even from different tasks. The garbage collector may take back any that is not in use.
 */
final class GraphCache {
  private static final int CAPACITY = 4 * Runtime.getRuntime().availableProcessors();
  private static final Map<CacheKey, GraphCache> ENTRIES = new LinkedHashMap<>(16, 0.75f, true);

  private record CacheKey(GraphFile file, boolean withColours) {}

  private SoftReference<Conflicts> graph = new SoftReference<>(null);
  private @Nullable BadInput fault;

  private GraphCache() {}

  static Conflicts get(GraphFile file, Storage storage, Rule rule) {
    return entryFor(new CacheKey(file, rule.hasColours())).load(file, storage, rule);
  }

  private static synchronized GraphCache entryFor(CacheKey key) {
    GraphCache entry = ENTRIES.computeIfAbsent(key, unused -> new GraphCache());
    if (ENTRIES.size() > CAPACITY) {
      ENTRIES.remove(ENTRIES.keySet().iterator().next());
    }
    return entry;
  }

  private synchronized Conflicts load(GraphFile file, Storage storage, Rule rule) {
    Conflicts loaded = graph.get();
    if (loaded == null && fault == null) {
      try {
        loaded = file.source(storage).read(rule);
        graph = new SoftReference<>(loaded);
      } catch (BadInput bad) {

        fault = bad;
      }
    }
    if (loaded == null) {
      throw requireNonNull(fault);
    }
    return loaded;
  }
}
