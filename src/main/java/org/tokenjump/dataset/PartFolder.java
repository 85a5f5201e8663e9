package org.tokenjump.dataset;

import java.util.ArrayList;
import java.util.List;
import org.tokenjump.io.FileName;
import org.tokenjump.storage.RunJson;
import org.tokenjump.storage.SourceFile;

/** A table as Spark and Hadoop write it: parts in a folder, or in its subfolders KEY=VALUE. */
final class PartFolder {
  private static final String LOG = "_delta_log";
  static final int DEEPEST = 16;

  private PartFolder() {}

  /** Whether a folder is a token file in parts. */
  static boolean holdsTokens(SourceFile folder, Folders folders) {
    return folders.discovery().looksInside()
        && FileName.of(folder.name()).ending().equals("dat")
        && folders.listing(folder.path()).stream()
            .allMatch(file -> file.name().matches("part-.*|_.*"));
  }

  /** Whether a folder is one graph, and no set of instances. */
  static boolean isOne(SourceFile folder, Folders folders) {
    boolean edges = folders.discovery().nameOf(folder.name()).ending().equals("edges");
    if (!folders.discovery().looksInside()) {
      return edges;
    }
    List<SourceFile> own = folders.listing(folder.path());
    if (holdsTokens(folder, folders)
        || own.stream().anyMatch(file -> file.name().equals(RunJson.FILE))) {
      return false;
    }
    if (folders.discovery().knowsLaterFormats()
        && TableFolders.lakehouseOf(folder.path(), folders).isPresent()
        && own.stream().noneMatch(file -> FileName.of(file.name()).ending().matches("dat|jsonl"))) {
      return true;
    }
    boolean named = Folders.establishedFormat(folder.name()).isPresent();
    if (!named && own.stream().noneMatch(file -> file.name().matches("part-.*|.*=.*"))) {
      return false;
    }
    List<SourceFile> parts = partsOf(folder, folders);
    return parts.stream()
            .noneMatch(
                part ->
                    FileName.of(part.name()).ending().matches("dat|jsonl|col")
                        || folders.isNamedLikeAPlan(part.name()))
        && (edges
            || (!parts.isEmpty()
                && parts.stream()
                    .allMatch(
                        part ->
                            part.name().matches("part-.*|\\d+_\\d+.*|" + LOG)
                                || (named
                                    && FileName.of(part.name())
                                        .ending()
                                        .equals(FileName.of(folder.name()).ending())))));
  }

  static List<SourceFile> partsOf(SourceFile folder, Folders folders) {
    return partsOf(folder, folders, 0);
  }

  private static List<SourceFile> partsOf(SourceFile folder, Folders folders, int depth) {
    List<SourceFile> parts = new ArrayList<>();
    for (SourceFile file : folders.listing(folder.path())) {
      if (file.name().equals(LOG)
          || (file.folder() && (depth == DEEPEST || file.fault().isPresent()))) {
        parts.add(file);
      } else if (!file.name().startsWith("_") || (file.folder() && file.name().contains("="))) {
        parts.addAll(file.folder() ? partsOf(file, folders, depth + 1) : List.of(file));
      }
    }
    return parts;
  }

  /** Whether a file or folder within a table holds rows. */
  static boolean isData(SourceFile file) {
    return !file.name().startsWith(".")
        && !isMarker(file)
        && (!file.name().startsWith("_") || (file.folder() && file.name().contains("=")));
  }

  static boolean isMarker(SourceFile file) {
    return !file.folder() && file.size() == 0 && file.name().endsWith("_$folder$");
  }
}
