package org.tokenjump.dataset;

import java.io.Serializable;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tokenjump.io.FileName;
import org.tokenjump.io.graph.Reading;
import org.tokenjump.io.graph.Recognition;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.Glob;
import org.tokenjump.storage.RunJson;
import org.tokenjump.storage.SourceFile;
import org.tokenjump.storage.Storage;

/** The graph files that the inputs hold, for a command that needs no tokens. */
public final class GraphCatalog {
  /** A file under its path below the input. */
  public record NamedFile(String id, GraphFile file) implements Serializable {}

  private final Folders folders;
  private final Reading reading;
  private final Map<String, NamedFile> entries = new LinkedHashMap<>();
  private final Set<String> visited = new HashSet<>();
  private final Leftovers leftovers = new Leftovers();

  private GraphCatalog(Storage storage, Discovery discovery, Reading reading) {
    this.folders = new Folders(storage, discovery);
    this.reading = reading;
  }

  /**
   * A file that is named counts whatever its ending. Folders are searched, but not those of runs.
   */
  public static GraphCatalog of(
      Storage storage, List<String> inputs, Discovery discovery, Reading reading) {
    GraphCatalog catalog = new GraphCatalog(storage, discovery, reading);
    inputs.forEach(catalog::addInput);
    if (catalog.entries.isEmpty()) {
      throw new CannotRun("found no graphs in " + inputs.stream().map(Storage::display).toList());
    }
    return catalog;
  }

  public List<NamedFile> entries() {
    return List.copyOf(entries.values());
  }

  public List<SourceFile> files() {
    return entries.values().stream().flatMap(entry -> entry.file.parts().stream()).toList();
  }

  /** What was found and is not used. */
  public List<String> notes() {
    return leftovers.notes();
  }

  private void addInput(String path) {
    Optional<SourceFile> literal = folders.storage().find(path);
    if (literal.isPresent()) {
      SourceFile file = literal.get();
      add(file, file.folder() && !isGraph(file) ? "" : file.name(), true);
      return;
    }
    Glob glob = Glob.of(folders.storage(), path);

    glob.matches().stream()
        .filter(folders.discovery()::sees)
        .forEach(match -> add(match, match.path().substring(glob.base().length()), false));
  }

  private void add(SourceFile file, String id, boolean named) {
    if (!visited.add(folders.storage().canonical(file.path()))) {
      return;
    }
    if (file.folder() && file.fault().isPresent()) {
      throw new CannotRun(Storage.display(file.path()) + ": " + file.fault().get());
    }
    if (isGraph(file) || (named && !file.folder())) {
      NamedFile first =
          entries.putIfAbsent(
              id, new NamedFile(id, folders.around(file).graphAt(file).with(reading)));
      if (first != null) {
        throw new CannotRun(
            Storage.display(first.file.path())
                + " and "
                + Storage.display(file.path())
                + " would have the same ids; give a folder above both");
      }
    } else if (file.folder() && (named || RunJson.read(folders.storage(), file.path()).isEmpty())) {
      folders
          .listing(file.path())
          .forEach(child -> add(child, (id.isEmpty() ? "" : id + "/") + child.name(), false));
    } else if (!file.folder() && !folders.around(file).isTokenFile(file)) {
      leftovers.add(file, folders);
    }
  }

  /**
   * Notes and tables may end in .txt too, so there the content decides, as for an unknown ending.
   */
  private boolean isGraph(SourceFile file) {
    Folder folder = folders.around(file);
    boolean text = FileName.of(file.name()).ending().equals("txt");
    if (file.folder() || (folder.isGraph(file) && !text)) {
      return folder.isGraph(file);
    }
    return !folder.isTokenFile(file)
        && (Recognition.isGraph(folders.storage().source(file), text) || folder.isLaterGraph(file));
  }
}
