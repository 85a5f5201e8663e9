package org.tokenjump.spark.batch;

import com.fasterxml.jackson.databind.node.ObjectNode;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tokenjump.io.Json;
import org.tokenjump.spark.input.Plan;
import org.tokenjump.spark.input.WorkUnit;
import org.tokenjump.spark.runtime.Tasks;
import org.tokenjump.spark.storage.Outbox;

/**
 * The task that makes one file of records. The first assignment on a unit gives each instance a
 * short trial and puts off the hard ones. Those get assignments of their own, so they spread over
 * all cores.
 *
 * @param only the positions in the unit to work on; empty for the first assignment, which has all
 */
record Assignment(int unitIndex, WorkUnit unit, String part, int[] only) implements Serializable {
  private static final Duration TRIAL = Duration.ofMillis(100);

  /**
   * After this long a first assignment puts off all that is left, so that its records get written.
   */
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  private static final int MOST_FOLLOW_UPS = 1024;

  /** A finished attempt. Nothing counts until the driver commits its draft. */
  record Receipt(int unitIndex, String part, String draft, Tally tally, int[] deferred)
      implements Serializable {}

  static Assignment first(int unitIndex, WorkUnit unit) {
    return new Assignment(unitIndex, unit, Plan.nameOf(unitIndex), new int[0]);
  }

  List<Assignment> followUps(int[] deferred) {
    int count = Math.min(MOST_FOLLOW_UPS, deferred.length);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Assignment(
                    unitIndex,
                    unit,
                    part + "-" + i,
                    IntStream.iterate(i, at -> at < deferred.length, at -> at + count)
                        .map(at -> deferred[at])
                        .toArray()))
        .toList();
  }

  Receipt run(Work general, Outbox outbox) {
    Work work = general.forUnit(Plan.nameOf(unitIndex), outbox);
    Optional<Duration> trial =
        only.length == 0 && unit.size() > 1 ? Optional.of(TRIAL) : Optional.empty();
    long began = System.nanoTime();
    IntArrayList deferred = new IntArrayList();
    int[] next = {0};
    return write(
        outbox,
        deferred,
        sink ->
            unit.forEach(
                outbox.storage(),
                item -> {
                  int position = next[0]++;
                  if (only.length > 0 && Arrays.binarySearch(only, position) < 0) {
                    return;
                  }
                  try {
                    if (trial.isPresent() && System.nanoTime() - began > PATIENCE.toNanos()) {
                      throw new TaskSubject.Deferred();
                    }
                    ObjectNode record =
                        work.recordOf(
                            item.id(),
                            () -> new TaskSubject(item.id(), item.loader().get(), outbox, trial),
                            outbox);
                    Tasks.stopIfKilled();
                    sink.accept(record);
                  } catch (TaskSubject.Deferred hard) {
                    deferred.add(position);
                  }
                }));
  }

  Receipt write(Outbox outbox, IntArrayList deferred, Consumer<Consumer<ObjectNode>> records) {
    Tally tally = new Tally();
    String draft =
        outbox.draft(
            out ->
                records.accept(
                    record -> {
                      tally.add(record);
                      Json.writeLine(record, out);
                    }));
    return new Receipt(unitIndex, part, draft, tally, deferred.toIntArray());
  }
}
