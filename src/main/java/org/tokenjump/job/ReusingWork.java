package org.tokenjump.job;

import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.records.Row;
import org.tokenjump.io.records.Sizes;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.storage.Outbox;
import org.tokenjump.storage.RunFolder;
import org.tokenjump.storage.Storage;

/**
 * Keeps the record of an earlier run for each instance that has not changed, and has the others
 * solved.
 */
public record ReusingWork(Work solving, String earlierRun, Map<String, List<Filed>> earlier)
    implements Work {
  @Override
  public Options options() {
    return solving.options();
  }

  @Override
  public Work forUnit(String unit, Outbox outbox) {
    return new ReusingWork(solving.forUnit(unit, outbox), earlierRun, Filed.under(unit, outbox));
  }

  @Override
  public Row process(String id, Supplier<InstanceHandle> loader, Outbox outbox) {
    LazyHandle handle = new LazyHandle(loader);
    List<Filed> lines = earlier.getOrDefault(id, List.of());
    Optional<Result> record =
        Filed.only(lines, Result::parse).filter(before -> !before.sizes().digest().isEmpty());
    if (record.isPresent()) {
      Sizes now = Filed.areUntouched(lines) ? record.get().sizes() : handle.get().sizes();
      if (record.get().sizes().describe(now) && copyFiles(record.get().decision(), outbox)) {
        return record.get().reusedWith(now);
      }
    }
    return solving.process(id, handle, outbox);
  }

  /**
   * The new run gets its own copies, so that the earlier one may be deleted. Returns false if a
   * file is missing.
   */
  private boolean copyFiles(Decision decision, Outbox outbox) {
    Storage storage = outbox.storage();
    List<String> files =
        Stream.of(Objects.toString(decision.movesFile(), ""), decision.certificateFile())
            .filter(name -> !name.isEmpty())
            .toList();
    if (!files.stream()
        .allMatch(
            name ->
                name.matches("(moves|certificates)/.*")
                    && RunFolder.holds(name)
                    && storage.exists(Storage.child(earlierRun, name)))) {
      return false;
    }
    for (String name : files) {
      outbox.publishIfAbsent(
          name,
          out -> {
            try (InputStream in = storage.source(Storage.child(earlierRun, name)).open(0)) {
              in.transferTo(out);
            }
          });
    }
    return true;
  }
}
