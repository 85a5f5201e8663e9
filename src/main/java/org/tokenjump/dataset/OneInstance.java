package org.tokenjump.dataset;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.FileName;
import org.tokenjump.io.HeldBytes;
import org.tokenjump.io.graph.GraphSource;
import org.tokenjump.io.graph.NamedGraph;
import org.tokenjump.io.graph.Reading;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.instance.TokenCursor;
import org.tokenjump.io.instance.Tokens;
import org.tokenjump.model.Rule;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.DiscoveryVersion;
import org.tokenjump.storage.LocalFile;
import org.tokenjump.storage.SourceFile;
import org.tokenjump.storage.Storage;

/**
 * An instance whose files the user names. Plain local ones are read without Hadoop, which takes
 * long to start.
 */
public final class OneInstance {
  private OneInstance() {}

  /** Without a token file, the graph must have its tokens within. Throws {@link BadInput}. */
  public static NamedInstance read(
      String graph, @Nullable String tokens, Reading reading, Rule rule) {
    Optional<ByteSource> local =
        FileName.of(graph).ending().equals("e") ? Optional.empty() : local(graph);
    NamedGraph named =
        local
            .map(file -> new GraphSource(graph, List.of(file), reading))
            .orElseGet(() -> stored(graph, reading))
            .read();
    String typed = tokens == null ? graph : tokens;
    Tokens ends =
        (tokens == null ? local : local(tokens))
            .map(
                file ->
                    Tokens.read(
                        typed,
                        List.of(file),
                        tokens == null ? TokenCursor.Source.GRAPH : TokenCursor.Source.FILE))
            .orElseGet(() -> storedTokens(typed, tokens == null));
    return ends.on(named, rule, NamedInstance.Expected.NOTHING);
  }

  public static ByteSource file(String typed) {
    return local(typed)
        .orElseGet(
            () -> {
              Storage storage = Storage.withoutSpark();
              return storage.source(find(typed, storage));
            });
  }

  private static Optional<ByteSource> local(String typed) {
    File file = new File(typed);
    if (file.isFile() || file.isDirectory() || !file.exists()) {
      return file.isFile() ? Optional.of(new LocalFile(typed)) : Optional.empty();
    }
    // A pipe can be read only once.
    try (InputStream pipe = new FileInputStream(file)) {
      ByteArrayOutputStream content = new ByteArrayOutputStream();
      pipe.transferTo(content);
      return Optional.of(new HeldBytes(typed, content.toByteArray()));
    } catch (IOException failure) {
      throw BadInput.unreadable(typed, 1, failure);
    }
  }

  private static GraphSource stored(String typed, Reading reading) {
    Storage storage = Storage.withoutSpark();
    return GraphFile.at(find(typed, storage), storage, reading).source(storage);
  }

  private static Tokens storedTokens(String typed, boolean withinGraph) {
    Storage storage = Storage.withoutSpark();
    SourceFile file = find(typed, storage);
    return withinGraph
        ? Tokens.read(typed, List.of(storage.source(file)), TokenCursor.Source.GRAPH)
        : new Folders(storage, DiscoveryVersion.CURRENT).tokensAt("", file).read(storage);
  }

  private static SourceFile find(String typed, Storage storage) {
    return storage
        .find(storage.qualify(typed))
        .orElseThrow(() -> new CannotRun("there is no file " + typed));
  }
}
