package org.tokenjump.spark.input;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.JsonInstance;
import org.tokenjump.io.LineReader;
import org.tokenjump.io.NamedInstance;
import org.tokenjump.io.Tokens;
import org.tokenjump.spark.storage.CannotRun;
import org.tokenjump.spark.storage.Storage;

/** Instances that one task reads. It holds where they are, not their contents. */
public sealed interface WorkUnit extends Serializable {
  /** An instance, which may be loaded only while it is being visited. Loading throws BadInput. */
  record Item(String id, Supplier<NamedInstance> loader) {}

  int size();

  void forEach(Storage storage, Consumer<Item> action);

  /** A token file and the id of its instance. */
  record TokenFile(String id, String path) implements Serializable {}

  /** Token files of one graph. */
  record Files(GraphFile graph, List<TokenFile> tokenFiles, boolean onCluster) implements WorkUnit {
    @Override
    public int size() {
      return tokenFiles.size();
    }

    @Override
    public void forEach(Storage storage, Consumer<Item> action) {
      for (TokenFile file : tokenFiles) {
        action.accept(
            new Item(
                file.id(),
                () ->
                    Tokens.read(storage.source(file.path()))
                        .on(GraphCache.get(graph, storage), NamedInstance.Expected.NOTHING)));
      }
    }
  }

  /**
   * Consecutive instances of a JSON Lines file.
   *
   * @param repeats for each line whose id is taken, where that id came first
   */
  record Lines(
      String path, String prefix, long offset, long firstLine, int size, Map<Long, String> repeats)
      implements WorkUnit {
    @Override
    public void forEach(Storage storage, Consumer<Item> action) {
      try (LineReader lines = LineReader.at(storage.source(path), offset, firstLine)) {
        for (int i = 0; i < size; i++) {
          if (!lines.next()) {
            throw new CannotRun(Storage.display(path) + " has changed during the run");
          }
          action.accept(item(lines, path, prefix, repeats.get(lines.number())));
        }
      }
    }

    /** A line without an id goes by its place. */
    static Item item(LineReader line, String path, String prefix, @Nullable String firstUse) {
      String id =
          prefix
              + JsonInstance.idOf(line).orElseGet(() -> Storage.name(path) + ":" + line.number());
      return new Item(
          id,
          () -> {
            if (firstUse != null) {
              throw line.fault(Rejected.repeatedId(id, firstUse));
            }
            return JsonInstance.parse(line);
          });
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
    public void forEach(Storage storage, Consumer<Item> action) {
      action.accept(
          new Item(
              id,
              () -> {
                throw new BadInput(file, line, fault);
              }));
    }
  }
}
