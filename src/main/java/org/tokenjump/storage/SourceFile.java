package org.tokenjump.storage;

import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Optional;

/** A file or folder as it was listed. Its size and time tell a resumed run whether it changed. */
public record SourceFile(String path, boolean folder, long size, long modified)
    implements Serializable {
  /** These stand in for the time of a file that is listed but cannot be opened. */
  static final long DANGLING = Long.MIN_VALUE;

  static final long MISNAMED = Long.MIN_VALUE + 1;

  /** Why it cannot be opened, if the listing shows that. */
  public Optional<String> fault() {
    return modified == DANGLING
        ? Optional.of("it is a link to a file that is missing")
        : Optional.of("its name is not UTF-8, so Java cannot open it; rename it")
            .filter(unused -> modified == MISNAMED);
  }

  /**
   * Whether it was last changed before a time. A local file also tells when it was copied or
   * renamed, which may keep its stated time.
   */
  public boolean isUntouchedSince(Instant time) {
    Optional<File> local = Storage.localFile(path);
    try {
      return modified < time.toEpochMilli()
          && (local.isEmpty()
              || ((FileTime) Files.getAttribute(local.get().toPath(), "unix:ctime"))
                  .toInstant()
                  .isBefore(time));
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException unknown) {
      return false;
    }
  }

  public String name() {
    return Storage.name(path);
  }

  /** S3 gives whole seconds when it is asked for one object, and may give more in a listing. */
  boolean isStill(SourceFile now) {
    return size == now.size && (modified == now.modified || modified / 1000 * 1000 == now.modified);
  }
}
