package org.tokenjump.dataset;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tokenjump.io.FileName;
import org.tokenjump.io.graph.GraphFormat;
import org.tokenjump.io.instance.PlanTable;
import org.tokenjump.io.instance.TokenCursor;
import org.tokenjump.io.instance.TokenLines;
import org.tokenjump.io.table.PlanColumns;
import org.tokenjump.storage.SourceFile;
import org.tokenjump.storage.Storage;

/** The folders that one search has listed, so that none is listed twice. */
final class Folders {
  private final Storage storage;
  private final Discovery discovery;
  private final Map<String, List<SourceFile>> listings = new HashMap<>();
  private final Map<String, List<SourceFile>> contents = new HashMap<>();
  private final Map<String, Folder> folders = new HashMap<>();
  private final Set<PlanColumns> planHeaders = new HashSet<>(Set.of(PlanColumns.USUAL));

  Folders(Storage storage, Discovery discovery) {
    this.storage = storage;
    this.discovery = discovery;
  }

  Storage storage() {
    return storage;
  }

  Discovery discovery() {
    return discovery;
  }

  /** All that a folder holds, hidden or not. */
  List<SourceFile> everything(String path) {
    return contents.computeIfAbsent(path, storage::list);
  }

  /** The files that a search sees. */
  List<SourceFile> listing(String path) {
    return listings.computeIfAbsent(
        path, unused -> everything(path).stream().filter(discovery::sees).toList());
  }

  /**
   * The format that a file's ending suggests, among those that pair with tokens by ending alone.
   */
  static Optional<GraphFormat> establishedFormat(String name) {
    return GraphFormat.ofName(name).filter(GraphFormat::isEstablished);
  }

  Folder around(SourceFile file) {
    return folders.computeIfAbsent(
        Storage.parent(file.path()).orElseThrow(), path -> new Folder(this, path));
  }

  WorkUnit.TokenFile tokensAt(String id, SourceFile file) {
    return new WorkUnit.TokenFile(
        id,
        file.path(),
        file.folder() ? PartFolder.partsOf(file, this) : List.of(file),
        file.folder() ? TokenCursor.Source.PART : TokenCursor.Source.FILE,
        isPlan(file));
  }

  /** Makes a header with these columns the mark of a plan. */
  void expect(PlanColumns columns) {
    planHeaders.add(columns);
  }

  boolean hasHeaderOfAPlan(SourceFile file) {
    return planHeaders.stream().anyMatch(columns -> PlanTable.isOne(storage.source(file), columns));
  }

  boolean isNamedLikeAPlan(String name) {
    return discovery.knowsLaterFormats() && PlanTable.isNamedLikeOne(name);
  }

  boolean isPlan(SourceFile file) {
    return isNamedLikeAPlan(file.name()) && around(file).isPlan(file);
  }

  /** Returns the name of a token file or a plan without its ending, which is its id. */
  String stemOf(SourceFile file) {
    return isPlan(file) ? PlanTable.stemOf(file.name()) : discovery.nameOf(file.name()).stem();
  }

  /** Whether a graph file has its own two lines of tokens. */
  boolean hasTokensWithin(SourceFile file) {
    boolean named =
        FileName.of(file.name()).ending().equals("txt")
            || GraphFormat.ofName(file.name()).equals(Optional.of(GraphFormat.DIMACS));
    return discovery.looksInside()
        && named
        && !file.folder()
        && TokenLines.areIn(storage.source(file), file.size());
  }
}
