package org.tokenjump.dataset;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.graph.Recognition;
import org.tokenjump.io.instance.InstanceList;
import org.tokenjump.storage.SourceFile;
import org.tokenjump.storage.Storage;

/** The instances that a list file names. */
record ListFile(SourceFile file, Folders folders) {
  boolean isOne() {
    try {
      return InstanceList.isList(folders.storage().source(file), this::isPair);
    } catch (BadInput notText) {
      return false;
    }
  }

  List<InstanceList.FilePair> entries() {
    return InstanceList.read(folders.storage().source(file), this::isPair);
  }

  private boolean isPair(String graph, String tokens) {
    String ending = folders.discovery().nameOf(tokens).ending();
    return !folders.discovery().looksInside()
        ? folders.discovery().hasGraphEnding(graph) && ending.equals("dat")
        : (Folders.establishedFormat(graph).isPresent() && ending.matches("dat|txt"))
            || (Storage.name(graph).startsWith("out.") && ending.equals("dat"))
            || (folders.discovery().knowsLaterFormats()
                && (ending.matches("dat|txt") || folders.isNamedLikeAPlan(tokens))
                && (Folders.establishedFormat(graph).isPresent() || isGraph(graph)));
  }

  /**
   * A table of edges may have the names of files for its vertices, so an unknown ending must exist.
   */
  private boolean isGraph(String written) {
    return Recognition.isNamedLikeAGraph(written)
        || (!written.isEmpty()
            && !written.contains(":/")
            && written.chars().allMatch(c -> c >= ' ')
            && resolve(written).isPresent());
  }

  /** Lists give paths from their own folder or, as the CoRe Challenge's do, from one above it. */
  Optional<SourceFile> resolve(String written) {
    Storage storage = folders.storage();
    if (written.contains(":/")) {
      return storage.find(storage.qualify(written));
    }
    return Stream.iterate(
            Storage.parent(file.path()),
            Optional::isPresent,
            folder -> folder.flatMap(Storage::parent))
        .flatMap(folder -> storage.find(Storage.child(folder.orElseThrow(), written)).stream())
        .findFirst()
        .or(() -> storage.find(storage.qualify(written)));
  }
}
