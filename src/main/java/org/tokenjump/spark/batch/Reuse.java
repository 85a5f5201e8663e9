package org.tokenjump.spark.batch;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tokenjump.job.Filed;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.Manifest;
import org.tokenjump.storage.Outbox;
import org.tokenjump.storage.RunJson;
import org.tokenjump.storage.Storage;

/**
 * The earlier run that --reuse names.
 *
 * @param notes says why nothing of it can be kept, if that is so
 */
public record Reuse(String folder, List<String> notes) {
  /**
   * These options of verify say where the claims are. What those are is compared for each instance.
   */
  private static final Set<String> OF_PLACES = Set.of("results", "answers", "baseline");

  /** This must come before the new run's folder is opened, which may clear it. */
  public static Reuse of(Batch.Request request, Manifest manifest, Storage storage) {
    String folder = request.reuse();
    if (folder.isEmpty()) {
      return new Reuse("", List.of());
    }
    RunJson earlier =
        RunJson.read(storage, folder)
            .orElseThrow(
                () ->
                    new CannotRun(
                        "--reuse: "
                            + Storage.display(folder)
                            + " is not the --out folder of a run"));
    if ((storage.canonical(folder) + "/").startsWith(storage.canonical(request.out()) + "/")) {
      throw new CannotRun(
          "--reuse needs another folder than --out; to finish a run, give --resume");
    }
    Optional<String> obstacle =
        manifest
            .differenceInOptions(earlier, OF_PLACES)
            .or(
                () ->
                    earlier.isOfThisBuild()
                        ? Optional.empty()
                        : Optional.of("another version or build of the program made it"));
    return new Reuse(
        obstacle.isEmpty() ? folder : "",
        obstacle
            .map(why -> "nothing of " + Storage.display(folder) + " is reused, as " + why)
            .stream()
            .toList());
  }

  /** Files the earlier records under their units, and says whether there are any to look for. */
  public boolean file(Filing filing, Outbox outbox) {
    if (!folder.isEmpty()) {
      filing.file(Filing.as(Filed.EARLIER, filing.recordsOf(folder)), outbox);
    }
    return !folder.isEmpty();
  }
}
