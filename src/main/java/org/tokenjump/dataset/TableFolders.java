package org.tokenjump.dataset;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tokenjump.io.table.CommitLogs;
import org.tokenjump.model.Text;
import org.tokenjump.storage.SourceFile;

/**
 * Finds out when the parts in a folder do not add up to its table. A lakehouse keeps old versions
 * of rows beside the present ones, and a write that failed leaves some of the new ones.
 */
final class TableFolders {
  private static final String PLAIN = "; write it out as plain Parquet";

  private TableFolders() {}

  /** The lakehouse format that a folder is a table of, if any. */
  static Optional<String> lakehouseOf(String folder, Folders folders) {
    for (SourceFile file : folders.everything(folder)) {
      if (file.name().equals("_delta_log")) {
        return Optional.of("Delta");
      }
      if (file.name().startsWith(".hoodie")) {
        return Optional.of("Hudi");
      }
      if (file.folder()
          && file.name().equals("metadata")
          && folders.everything(file.path()).stream()
              .anyMatch(
                  inner -> inner.name().matches(".*\\.metadata\\.json.*|version-hint\\.text"))) {
        return Optional.of("Iceberg");
      }
    }
    return Optional.empty();
  }

  /** Why reading the parts as they stand would give another graph; or else empty. */
  static String faultIn(String folder, List<SourceFile> parts, Folders folders) {
    return faultIn(folder, parts, folders, 0).orElse("");
  }

  private static Optional<String> faultIn(
      String folder, List<SourceFile> parts, Folders folders, int depth) {
    List<SourceFile> files = folders.everything(folder);
    return lakehouseOf(folder, folders)
        .map(format -> "the parts of a " + format + " table include deleted rows" + PLAIN)
        .or(
            () ->
                files.stream()
                    .filter(PartFolder::isData)
                    .flatMap(
                        file ->
                            file
                                .fault()
                                .map(
                                    fault ->
                                        "its part "
                                            + Text.excerpt(file.name())
                                            + " cannot be read: "
                                            + fault)
                                .stream())
                    .findFirst())
        .or(() -> unfinishedWrite(files, folders))
        .or(() -> strayOfDatabricks(files, folders))
        .or(() -> strayOfStream(files, parts, folders))
        .or(
            () ->
                files.stream()
                    .filter(file -> file.folder() && PartFolder.isData(file))
                    .flatMap(
                        inner ->
                            (depth == PartFolder.DEEPEST
                                    ? Optional.of("the folders are nested too deeply")
                                    : faultIn(inner.path(), parts, folders, depth + 1))
                                .stream())
                    .findFirst());
  }

  private static Optional<String> unfinishedWrite(List<SourceFile> files, Folders folders) {
    boolean writing =
        files.stream()
            .anyMatch(
                file ->
                    file.name().equals("_temporary")
                        && file.folder()
                        && !folders.everything(file.path()).isEmpty());
    return Optional.of(
            "it has a folder _temporary and no _SUCCESS, so it is still being written, or that has failed")
        .filter(
            unused -> writing && files.stream().noneMatch(file -> file.name().equals("_SUCCESS")));
  }

  private static Optional<String> strayOfDatabricks(List<SourceFile> files, Folders folders) {
    if (files.stream().noneMatch(file -> file.name().matches("_(committed|started)_.*"))) {
      return Optional.empty();
    }
    return firstStray(
            files.stream().filter(file -> PartFolder.isData(file) && !file.folder()),
            files.stream().filter(file -> file.name().startsWith("_committed_")),
            folders)
        .map(
            part ->
                "by the _committed_ files of Databricks, its part "
                    + part
                    + " is replaced or unfinished"
                    + PLAIN);
  }

  private static Optional<String> strayOfStream(
      List<SourceFile> files, List<SourceFile> parts, Folders folders) {
    return files.stream()
        .filter(file -> file.name().equals("_spark_metadata"))
        .findFirst()
        .flatMap(log -> firstStray(parts.stream(), folders.listing(log.path()).stream(), folders))
        .map(
            part ->
                "by its _spark_metadata, the stream that wrote it did not commit its part "
                    + part
                    + PLAIN);
  }

  private static Optional<String> firstStray(
      Stream<SourceFile> parts, Stream<SourceFile> logs, Folders folders) {
    Set<String> committed = CommitLogs.partsIn(logs.map(folders.storage()::source).toList());
    return parts
        .map(SourceFile::name)
        .filter(name -> !committed.contains(name))
        .findFirst()
        .map(Text::excerpt);
  }
}
