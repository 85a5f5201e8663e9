package org.tokenjump.dataset;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.FileName;
import org.tokenjump.io.graph.Conflicts;
import org.tokenjump.io.graph.NotSplittable;
import org.tokenjump.io.graph.Reading;
import org.tokenjump.io.instance.InstanceRows;
import org.tokenjump.io.instance.JsonInstance;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.instance.ParquetInstances;
import org.tokenjump.io.instance.PartitionValues;
import org.tokenjump.io.instance.PlanTable;
import org.tokenjump.io.instance.Rejection;
import org.tokenjump.io.instance.TokenCursor;
import org.tokenjump.io.instance.Tokens;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Rule;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.SourceFile;
import org.tokenjump.storage.Storage;

/** Instances that one task reads. It holds where they are, not their contents. */
public sealed interface WorkUnit extends Serializable {
  /** An instance, which may be loaded only while it is being visited. Loading throws BadInput. */
  record Item(String id, Function<Rule, NamedInstance> loader) {}

  int size();

  /** About how much text the graph of one instance has, as far as listings tell. */
  default long graphBytes() {
    return 0;
  }

  void forEach(Storage storage, Consumer<Item> action);

  /** Names an instance for the progress line, as well as that can be done without reading. */
  String nameAt(int position);

  /**
   * The tokens of an instance, and its id. They are a file, a folder of parts, lines of the graph's
   * own file, or a plan table.
   */
  record TokenFile(
      String id, String path, List<SourceFile> parts, TokenCursor.Source kind, boolean isPlan)
      implements Serializable {
    NamedInstance on(Conflicts graph, Storage storage, Reading reading, Rule rule) {
      return isPlan
          ? PlanTable.read(
              Storage.display(path),
              parts.stream().map(storage::source).toList(),
              reading.aboutPlans(),
              graph,
              rule)
          : read(storage).on(graph, rule);
    }

    public Tokens read(Storage storage) {
      return Tokens.read(Storage.display(path), parts.stream().map(storage::source).toList(), kind);
    }
  }

  /** Token files of one graph. */
  record Files(
      GraphFile graph, List<TokenFile> tokenFiles, boolean onCluster, List<String> warnings)
      implements WorkUnit {
    /** Returns the same instances as a unit for a task, with the reason in their records. */
    public Files inTask(NotSplittable why) {
      return new Files(
          graph,
          tokenFiles,
          false,
          List.of(
              BadInput.locate(
                  Storage.display(graph.path()),
                  0,
                  "it is read by one task and not on the cluster, as " + why.getMessage())));
    }

    @Override
    public int size() {
      return tokenFiles.size();
    }

    @Override
    public String nameAt(int position) {
      return tokenFiles.get(position).id();
    }

    @Override
    public long graphBytes() {
      return graph.textBytes();
    }

    @Override
    public void forEach(Storage storage, Consumer<Item> action) {
      for (TokenFile file : tokenFiles) {
        action.accept(new Item(file.id(), rule -> load(file, storage, rule)));
      }
    }

    /** The graph comes first, as on the cluster, so that both report the same fault. */
    private NamedInstance load(TokenFile tokens, Storage storage, Rule rule) {
      Conflicts named;
      try {
        named = GraphCache.get(graph, storage, rule).withWarnings(warnings);
      } catch (LimitReached limit) {
        throw warnings.isEmpty()
            ? limit
            : new LimitReached(
                limit.reason().replace(", or use --placement cluster", "; " + warnings.get(0)));
      }
      return tokens.on(named, storage, graph.reading(), rule).placedBy(() -> graph.source(storage));
    }
  }

  /**
   * A file with an instance in each line or row, what is put before its ids, and whether we wrote
   * it. Then it may hold a {@link Rejection}, and leaves nothing to warn of.
   */
  record JsonFile(SourceFile file, String prefix, boolean sampled) implements Serializable {
    boolean isParquet() {
      return FileName.of(file.name()).ending().equals("parquet");
    }

    /** The first releases read NAME.jsonl without regard to its folders. */
    private PartitionValues partition() {
      return FileName.of(file.name()).ending().equals("jsonl")
          ? PartitionValues.NONE
          : PartitionValues.above(file.path());
    }

    /** Opens the instances that begin in a range of bytes, numbered from 1. */
    InstanceRows range(Storage storage, long begin, long stop) {
      ByteSource source = storage.source(file);
      return isParquet()
          ? ParquetInstances.range(source, partition(), begin, stop)
          : InstanceRows.of(LineReader.range(source, begin, stop), partition());
    }

    InstanceRows at(Storage storage, long offset, long number, int count) {
      ByteSource source = storage.source(file);
      return isParquet()
          ? ParquetInstances.at(source, partition(), offset, number, count)
          : InstanceRows.of(LineReader.at(source, offset, number), partition());
    }

    /**
     * Returns the name of a line, by which an instance goes that has no id. Parts in two partitions
     * may have one name.
     */
    String placeOf(long line) {
      return partition().folders() + file.name() + ":" + line;
    }

    Item item(InstanceRows rows, @Nullable String firstUse) {
      String id = prefix + rows.id().orElseGet(() -> placeOf(rows.number()));
      return new Item(
          id,
          rule -> {
            LineReader line = rows.line();
            if (firstUse != null) {
              throw line.fault(Rejected.repeatedId(id, firstUse));
            }
            if (!sampled) {
              return JsonInstance.parse(line, rule);
            }
            Rejection.check(line);
            NamedInstance own = JsonInstance.parse(line, rule);
            return new NamedInstance(
                own.instance(), own.ids(), List.of(), own.expected(), own.digest());
          });
    }
  }

  /**
   * Consecutive lines or rows of a file.
   *
   * @param repeats for each line whose id is taken, where that id came first
   */
  record Lines(JsonFile json, long offset, long firstLine, int size, Map<Long, String> repeats)
      implements WorkUnit {
    @Override
    public String nameAt(int position) {
      return json.prefix() + json.placeOf(firstLine + position);
    }

    @Override
    public void forEach(Storage storage, Consumer<Item> action) {
      try (InstanceRows lines = json.at(storage, offset, firstLine, size)) {
        for (int i = 0; i < size; i++) {
          if (!lines.next()) {
            throw CannotRun.changed(json.file().path());
          }
          action.accept(json.item(lines, repeats.get(lines.number())));
        }
      }
    }
  }

  /** An instance that is known to be bad before anything is read. */
  record Rejected(String id, String file, long line, String fault) implements WorkUnit {
    static String repeatedId(String id, String firstUse) {
      return "the id '" + id + "' is already used by " + firstUse + "; ids must be unique";
    }

    @Override
    public int size() {
      return 1;
    }

    @Override
    public String nameAt(int position) {
      return id;
    }

    @Override
    public void forEach(Storage storage, Consumer<Item> action) {
      action.accept(
          new Item(
              id,
              rule -> {
                throw new BadInput(file, line, fault);
              }));
    }
  }
}
