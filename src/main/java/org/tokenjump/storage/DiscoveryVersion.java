package org.tokenjump.storage;

import java.util.Optional;
import java.util.Set;
import org.tokenjump.io.FileName;

/**
 * Which files count as instances. A run keeps those that it began with, so that it is always cut
 * into the same units.
 */
public enum DiscoveryVersion {
  /** The first release found four formats, gzip, and tokens in .dat files. */
  FIRST(1),

  /**
   * Release 0.2.0 knew formats by their content, and found other packings and tables in subfolders.
   */
  SECOND(2),

  /**
   * Release 0.3.0 added further formats, archives, workbooks and plan tables, and files that cannot
   * be opened.
   */
  THIRD(3),
  /** This version also takes NAME.net and NAME.geojson for graphs, whatever they begin with. */
  CURRENT(4);

  private final int recognition;

  DiscoveryVersion(int recognition) {
    this.recognition = recognition;
  }

  /** Returns the number that run.json has for this version. */
  int recognition() {
    return recognition;
  }

  /** Returns the version of the run in a folder, if that run is to be resumed. */
  public static Optional<DiscoveryVersion> ofResumed(
      Storage storage, String out, RunFolder.Mode mode) {
    return mode == RunFolder.Mode.RESUME
        ? RunJson.read(storage, out).map(RunJson::discovery)
        : Optional.empty();
  }

  public boolean isAtLeast(DiscoveryVersion other) {
    return compareTo(other) >= 0;
  }

  public FileName nameOf(String file) {
    return this == FIRST ? FileName.of(file, Set.of("gz")) : FileName.of(file);
  }
}
