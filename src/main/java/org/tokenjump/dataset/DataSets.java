package org.tokenjump.dataset;

import java.util.List;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.FileName;
import org.tokenjump.io.instance.JsonHead;
import org.tokenjump.io.instance.ParquetInstances;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.storage.SourceFile;
import org.tokenjump.storage.Storage;

/**
 * Recognises the files and the folders of parts that have a row for each instance, as Spark writes
 * them in JSON or Parquet.
 */
final class DataSets {
  /**
   * Spark leaves out a field that is null, and a part may be damaged, so the first alone does not
   * decide.
   */
  private static final int LINES_TRIED = 20;

  private static final int PARTS_TRIED = 4;

  private DataSets() {}

  /** Returns the files with the rows, or none if this is no data set of instances. */
  static List<SourceFile> partsOf(SourceFile file, Folders folders) {
    if (!folders.discovery().knowsDataSets()) {
      return List.of();
    }
    List<SourceFile> parts = file.folder() ? PartFolder.partsOf(file, folders) : List.of(file);
    return parts.stream()
            .filter(part -> !part.folder() && part.size() > 0 && part.fault().isEmpty())
            .limit(PARTS_TRIED)
            .anyMatch(part -> hasInstances(part, folders.storage()))
        ? parts
        : List.of();
  }

  /**
   * Enters the parts in a catalog, or one ERROR if they are not the whole. Returns whether this is
   * a data set.
   *
   * @param ofFile the prefix for the id of that ERROR
   * @param ofRows the prefix for the ids of the rows
   */
  static boolean enter(
      SourceFile file, String ofFile, String ofRows, Folders folders, Catalog found) {
    List<SourceFile> parts = partsOf(file, folders);
    String fault = parts.isEmpty() ? "" : faultIn(file, parts, folders);
    parts.forEach(part -> found.files.put(part.path(), part));
    if (fault.isEmpty()) {
      parts.forEach(part -> found.jsonFiles.add(new WorkUnit.JsonFile(part, ofRows, false)));
    } else {
      found.readyUnits.add(
          new WorkUnit.Rejected(ofFile + file.name(), Storage.display(file.path()), 0, fault));
    }
    return !parts.isEmpty();
  }

  private static String faultIn(SourceFile file, List<SourceFile> parts, Folders folders) {
    return file.path().contains("/_temporary/")
        ? "it is in a folder _temporary, so it is still being written, or that has failed"
        : file.folder() ? TableFolders.faultIn(file.path(), parts, folders) : "";
  }

  private static boolean hasInstances(SourceFile part, Storage storage) {
    String ending = FileName.of(part.name()).ending();
    try {
      return ending.equals("parquet")
          ? ParquetInstances.areIn(storage.source(part))
          : (ending.matches("json|ndjson") || part.name().startsWith("part-"))
              && hasLinesOfInstances(storage.source(part));
    } catch (BadInput unreadable) {
      return false;
    }
  }

  private static boolean hasLinesOfInstances(ByteSource part) {
    try (LineReader lines = LineReader.open(part)) {
      for (int tried = 0; tried < LINES_TRIED && lines.next(); tried++) {
        if (JsonHead.areOfInstances(JsonHead.namesIn(lines))) {
          return true;
        }
      }
      return false;
    }
  }
}
