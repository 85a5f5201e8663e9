package org.tokenjump.spark.batch;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tokenjump.dataset.Units;
import org.tokenjump.job.Filed;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.Manifest;
import org.tokenjump.storage.Outbox;
import org.tokenjump.storage.RunJson;
import org.tokenjump.storage.Storage;
import org.tokenjump.storage.StoredRun;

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

  public boolean isPossible() {
    return !folder.isEmpty();
  }

  /**
   * Files the earlier records under their units. Returns the numbers of the units that need not
   * even be read.
   */
  public BitSet file(Filing filing, Outbox outbox) {
    if (!isPossible()) {
      return new BitSet();
    }
    BitSet untouched =
        new Units(filing.units()).untouchedSince(StoredRun.open(outbox.storage(), folder, ""));
    filing.file(
        filing.recordsOf(folder),
        (unit, id, text) ->
            new Filed(id, untouched.get(unit) ? Filed.UNTOUCHED : Filed.EARLIER, text),
        outbox);
    return untouched;
  }
}
