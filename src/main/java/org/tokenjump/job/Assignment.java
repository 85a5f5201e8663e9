package org.tokenjump.job;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.OutputStream;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tokenjump.dataset.Units;
import org.tokenjump.dataset.WorkUnit;
import org.tokenjump.io.records.Row;
import org.tokenjump.io.text.Json;
import org.tokenjump.storage.Outbox;

/**
 * The task that makes one file of records. The first assignment on a unit gives each instance a
 * short trial and puts off the hard ones. Those get assignments of their own, so they spread over
 * all cores.
 *
 * @param only the positions in the unit to work on; empty for the first assignment, which has all
 * @param subject names its first instance, for the progress line
 */
public record Assignment(int unitIndex, WorkUnit unit, String part, int[] only, String subject)
    implements Serializable {
  /** After this long a first assignment puts off all that is left, so that records get written. */
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  private static final int MOST_FOLLOW_UPS = 1024;

  /**
   * A finished attempt. Nothing counts until the driver commits its draft.
   *
   * @param deferredIds those of the first instances that are put off, as far as they are known
   */
  public record Receipt(String draft, Tally tally, int[] deferred, List<String> deferredIds)
      implements Serializable {}

  public static Assignment first(int unitIndex, WorkUnit unit) {
    return new Assignment(unitIndex, unit, Units.nameOf(unitIndex), new int[0], unit.nameAt(0));
  }

  public List<Assignment> followUps(int[] deferred, List<String> ids) {
    int count = Math.min(MOST_FOLLOW_UPS, deferred.length);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Assignment(
                    unitIndex,
                    unit,
                    part + "-" + i,
                    everyNth(deferred, i, count),
                    i < ids.size() ? ids.get(i) : unit.nameAt(deferred[i])))
        .toList();
  }

  public Receipt run(Work work, Outbox outbox, BudgetSource budgets) {
    UnitScan pass =
        new UnitScan(this, work.forUnit(Units.nameOf(unitIndex), outbox), outbox, budgets);
    String draft =
        outbox.draftOnce(out -> unit.forEach(outbox.storage(), item -> pass.visit(item, out)));
    return new Receipt(draft, pass.tally, pass.deferred.toIntArray(), pass.deferredIds);
  }

  /** The receipt for records that were made elsewhere. */
  public Receipt deliver(List<Row> records, Outbox outbox) {
    Tally tally = new Tally();
    records.forEach(record -> tally.add(record.gist()));
    String draft = outbox.draft(out -> records.forEach(record -> Json.writeLine(record, out)));
    return new Receipt(draft, tally, new int[0], List.of());
  }

  public Assignment on(WorkUnit same) {
    return new Assignment(unitIndex, same, part, only, subject);
  }

  public int instances() {
    return only.length == 0 ? unit.size() : only.length;
  }

  /** The receipt that leaves each instance to a later assignment. */
  public Receipt putOffAll(Outbox outbox) {
    return new Receipt(
        outbox.draft(out -> {}),
        new Tally(),
        only.length == 0 ? IntStream.range(0, unit.size()).toArray() : only,
        List.of());
  }

  public String inWords() {
    return subject + (instances() > 1 ? " and " + (instances() - 1) + " more" : "");
  }

  private static int[] everyNth(int[] values, int first, int step) {
    return IntStream.iterate(first, at -> at < values.length, at -> at + step)
        .map(at -> values[at])
        .toArray();
  }

  /** One run through the unit. */
  private static final class UnitScan {
    final Tally tally = new Tally();
    final IntArrayList deferred = new IntArrayList();
    final List<String> deferredIds = new ArrayList<>();
    private final long began = System.nanoTime();
    private final int[] only;
    private final boolean onTrial;
    private final Work work;
    private final Outbox outbox;
    private final BudgetSource budgets;
    private int position = -1;

    UnitScan(Assignment task, Work work, Outbox outbox, BudgetSource budgets) {
      this.only = task.only;
      this.onTrial = only.length == 0 && task.unit.size() > 1;
      this.work = work;
      this.outbox = outbox;
      this.budgets = budgets;
    }

    void visit(WorkUnit.Item item, OutputStream out) {
      position++;
      if (only.length == 0 || Arrays.binarySearch(only, position) >= 0) {
        attempt(item).ifPresentOrElse(record -> write(record, out), () -> putOff(item));
      }
    }

    private void putOff(WorkUnit.Item item) {
      deferred.add(position);
      if (deferredIds.size() < MOST_FOLLOW_UPS) {
        deferredIds.add(item.id());
      }
    }

    /** Returns nothing if the instance is put off. */
    private Optional<Row> attempt(WorkUnit.Item item) {
      if (onTrial && System.nanoTime() - began > PATIENCE.toNanos()) {
        return Optional.empty();
      }
      InTaskHandle handle = new InTaskHandle(item, work.options().rule(), outbox, budgets, onTrial);
      Row record = work.recordOf(item.id(), handle::loaded, outbox);
      outbox.storage().stopIfCancelled();
      return handle.failedTrial() ? Optional.empty() : Optional.of(record);
    }

    private void write(Row record, OutputStream out) {
      tally.add(record.gist());
      Json.writeLine(record, out);
    }
  }
}
