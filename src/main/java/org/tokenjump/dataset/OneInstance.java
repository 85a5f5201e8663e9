package org.tokenjump.dataset;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.FileName;
import org.tokenjump.io.HeldBytes;
import org.tokenjump.io.graph.Conflicts;
import org.tokenjump.io.graph.GraphSource;
import org.tokenjump.io.graph.Reading;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.instance.PlanTable;
import org.tokenjump.io.instance.SetFiles;
import org.tokenjump.io.instance.SetFormat;
import org.tokenjump.io.instance.TokenCursor;
import org.tokenjump.io.instance.TokenLines;
import org.tokenjump.io.instance.Tokens;
import org.tokenjump.model.Rule;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.LocalFile;
import org.tokenjump.storage.SourceFile;
import org.tokenjump.storage.Storage;

/**
 * An instance whose files the user names. Plain local ones are read without Hadoop, which takes
 * long to start.
 */
public final class OneInstance {
  private OneInstance() {}

  /**
   * The ends are a token file or a plan table. Without either, the graph must have its tokens
   * within. Throws {@link BadInput}.
   */
  public static NamedInstance read(
      String graph, @Nullable String tokens, Reading reading, Rule rule) {
    Optional<ByteSource> local = localGraph(graph);
    GraphSource source = sourceOf(graph, local, reading);
    Conflicts conflicts = source.read(rule);
    NamedInstance named =
        tokens != null
            ? withEnds(conflicts, tokens, reading, rule)
            : Tokens.read(
                    graph, List.of(local.orElseGet(() -> file(graph))), TokenCursor.Source.GRAPH)
                .on(conflicts.named(), rule, NamedInstance.Expected.NOTHING);
    return named.placedBy(() -> source);
  }

  private static NamedInstance withEnds(
      Conflicts conflicts, String tokens, Reading reading, Rule rule) {
    Optional<ByteSource> own = local(tokens);
    return own.isPresent()
        ? on(conflicts, tokens, List.of(own.get()), TokenCursor.Source.FILE, reading, rule)
        : onStored(conflicts, tokens, reading, rule);
  }

  /** Whether two local files are a graph and then its plan or its tokens, under any names. */
  public static boolean isPair(String graph, String ends, Reading reading) {
    Predicate<String> holdsEnds =
        path ->
            TokenLines.begin(new LocalFile(path))
                || PlanTable.isNamedLikeOne(path)
                || PlanTable.isOne(new LocalFile(path), reading.aboutPlans());
    return new File(graph).isFile()
        && new File(ends).isFile()
        && !FileName.of(graph).ending().equals("jsonl")
        && !holdsEnds.test(graph)
        && (reading.planColumns() != null || holdsEnds.test(ends));
  }

  /** Each end is a file of its own. Throws {@link BadInput}. */
  public static NamedInstance between(
      String graph,
      String start,
      String target,
      @Nullable SetFormat format,
      Reading reading,
      Rule rule) {
    ByteSource first = file(start);
    ByteSource last = file(target);
    GraphSource source = sourceOf(graph, localGraph(graph), reading);
    return SetFiles.read(first, last, format, source.read(), rule).placedBy(() -> source);
  }

  private static Optional<ByteSource> localGraph(String graph) {
    return FileName.of(graph).ending().equals("e") ? Optional.empty() : local(graph);
  }

  private static GraphSource sourceOf(String graph, Optional<ByteSource> local, Reading reading) {
    return local
        .map(file -> new GraphSource(graph, List.of(file), reading))
        .orElseGet(() -> stored(graph, reading));
  }

  private static NamedInstance on(
      Conflicts conflicts,
      String name,
      List<? extends ByteSource> parts,
      TokenCursor.Source kind,
      Reading reading,
      Rule rule) {
    boolean meantAsPlan =
        rule.hasColours()
            || PlanTable.isNamedLikeOne(name)
            || FileName.of(name).ending().matches("csv|tsv|xlsx|parquet");
    boolean isPlan =
        parts.stream()
            .anyMatch(
                part ->
                    !TokenLines.begin(part)
                        && (meantAsPlan || PlanTable.isOne(part, reading.aboutPlans())));
    return isPlan
        ? PlanTable.read(name, parts, reading.aboutPlans(), conflicts, rule)
        : Tokens.read(name, parts, kind).on(conflicts, rule);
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

  private static NamedInstance onStored(
      Conflicts conflicts, String typed, Reading reading, Rule rule) {
    Storage storage = Storage.withoutSpark();
    SourceFile found = find(typed, storage);
    Folders folders = new Folders(storage, Discovery.CURRENT);
    WorkUnit.TokenFile file = folders.tokensAt("", found);
    String incomplete =
        found.folder() ? TableFolders.faultIn(found.path(), file.parts(), folders) : "";
    if (!incomplete.isEmpty()) {
      throw new BadInput(typed, 0, incomplete);
    }
    return on(
        conflicts,
        Storage.display(file.path()),
        file.parts().stream().map(storage::source).toList(),
        file.kind(),
        reading,
        rule);
  }

  private static SourceFile find(String typed, Storage storage) {
    return storage
        .find(storage.qualify(typed))
        .orElseThrow(() -> new CannotRun("there is no file " + typed));
  }
}
