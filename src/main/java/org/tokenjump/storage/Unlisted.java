package org.tokenjump.storage;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What Hadoop leaves out when it lists a local folder: links that lead nowhere, and names that are
 * not UTF-8. Either may be an instance or a part of a table, which must not vanish.
 */
final class Unlisted {
  private Unlisted() {}

  /** Returns those of a local folder, of which Hadoop has listed so many entries. */
  static List<SourceFile> in(File local, String folder, int listed) throws IOException {
    String[] names = local.list();
    if (names == null || names.length == listed) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(local.toPath())) {
      return entries
          .filter(
              entry ->
                  !new File(local, entry.getFileName().toString()).exists()
                      && Files.exists(entry, LinkOption.NOFOLLOW_LINKS))
          .map(entry -> describe(entry, folder))
          .toList();
    }
  }

  /** The bytes of a name that is not UTF-8 are shown as in a URI, so that two such stay apart. */
  private static SourceFile describe(Path entry, String folder) {
    boolean misnamed = Files.exists(entry);
    String name =
        misnamed
            ? Storage.name(entry.toUri().getRawPath().replaceFirst("/$", ""))
            : entry.getFileName().toString();
    return new SourceFile(
        Storage.child(folder, name),
        Files.isDirectory(entry),
        0,
        misnamed ? SourceFile.MISNAMED : SourceFile.DANGLING);
  }
}
