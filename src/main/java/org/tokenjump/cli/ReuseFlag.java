package org.tokenjump.cli;

import org.jspecify.annotations.Nullable;
import org.tokenjump.storage.Storage;
import picocli.CommandLine.Option;

/** The earlier run whose records a command may keep. */
final class ReuseFlag {
  @Option(
      names = "--reuse",
      paramLabel = "DIR",
      description =
          "An earlier run of this command. Its records are kept for the instances that have not changed, if its options and the program are the same.")
  private @Nullable String earlier;

  /** Returns nothing but an empty text if the flag is not given. */
  String path(Storage storage) {
    return earlier == null ? "" : storage.qualify(earlier);
  }
}
