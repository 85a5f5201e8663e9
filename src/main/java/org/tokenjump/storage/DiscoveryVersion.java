package org.tokenjump.storage;

import java.util.Optional;
import java.util.Set;
import org.tokenjump.io.FileName;

/**
 * Which files count as instances. A run keeps those that it began with, so that it is always cut
 * into the same units.
 */
public enum DiscoveryVersion {
  /** Those of the first release: four formats, gzip, and tokens in .dat files. */
  FIRST(1),

  /** Those of release 0.2.0: formats by content, other packings, and tables in subfolders. */
  SECOND(2),

  /** These add further formats, archives and workbooks, and files that cannot be opened. */
  CURRENT(3);

  private final int recognition;

  DiscoveryVersion(int recognition) {
    this.recognition = recognition;
  }

  /** Its number in run.json. */
  int recognition() {
    return recognition;
  }

  /** Those of the run in a folder, if that is to be resumed. */
  public static Optional<DiscoveryVersion> ofResumed(
      Storage storage, String out, RunFolder.Mode mode) {
    return mode == RunFolder.Mode.RESUME
        ? RunJson.read(storage, out).map(RunJson::discovery)
        : Optional.empty();
  }

  public FileName nameOf(String file) {
    return this == FIRST ? FileName.of(file, Set.of("gz")) : FileName.of(file);
  }
}
