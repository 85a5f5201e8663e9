package org.tokenjump.spark.batch;

import com.fasterxml.jackson.databind.node.ObjectNode;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tokenjump.io.Json;
import org.tokenjump.spark.input.Catalog;
import org.tokenjump.spark.input.Plan;
import org.tokenjump.spark.input.WorkUnit;
import org.tokenjump.spark.runtime.Completions;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.spark.storage.CannotRun;
import org.tokenjump.spark.storage.Manifest;
import org.tokenjump.spark.storage.Outbox;
import org.tokenjump.spark.storage.RunFolder;
import org.tokenjump.spark.storage.SourceFile;
import org.tokenjump.spark.storage.Storage;

/**
 * Drives a plan to its end: submits what is not yet committed, and commits each result as it comes.
 */
public final class Batch {
  /**
   * What a user asks of a command.
   *
   * @param unsearched a folder that is not searched for instances: the output, or one around it
   */
  public record Request(
      List<Manifest.Input> inputs,
      String out,
      String unsearched,
      RunFolder.Mode mode,
      Settings settings) {}

  private final Session session;
  private final RunFolder folder;
  private final Plan plan;
  private final Work work;
  private final Tally tally = new Tally();

  private Batch(Session session, RunFolder folder, Plan plan, Work work) {
    this.session = session;
    this.folder = folder;
    this.plan = plan;
    this.work = work;
  }

  /** The whole of a command that needs nothing but its work done on each instance. */
  public static Tally run(Session session, String command, Request request, Work work) {
    Settings settings = request.settings();
    Catalog catalog = Catalog.of(session.storage(), request.inputs(), request.unsearched());
    Manifest manifest = new Manifest(command, request.inputs(), settings.toJson(), catalog.files());
    try (RunFolder folder =
        RunFolder.open(session.storage(), request.out(), request.mode(), manifest)) {
      Tally tally =
          complete(
              session, folder, Plan.of(catalog, settings.placement(), session), settings, work);
      folder.finish(tally.toJson());
      return tally;
    }
  }

  /** Does what the folder lacks, and returns the tally of all its records. */
  public static Tally complete(
      Session session, RunFolder folder, Plan plan, Settings settings, Work work) {
    return new Batch(session, folder, plan, work).drive(settings);
  }

  private Tally drive(Settings settings) {
    List<Assignment> forTasks = new ArrayList<>();
    Map<Assignment, WorkUnit.Files> forCluster = new LinkedHashMap<>();
    for (Assignment assignment : outstanding()) {
      if (assignment.unit() instanceof WorkUnit.Files files && files.onCluster()) {
        forCluster.put(assignment, files);
      } else {
        forTasks.add(assignment);
      }
    }
    try (Progress progress = new Progress(plan.instances());
        Completions<Assignment.Receipt> completions = new Completions<>(session.spark())) {
      progress.show(tally);
      submit(forTasks, completions);
      while (completions.busy()) {
        for (Assignment.Receipt receipt : completions.next()) {
          submit(commit(receipt), completions);
        }
        progress.show(tally);
      }
      forCluster.forEach(
          (assignment, files) -> {
            List<ObjectNode> records =
                ClusterSubject.recordsOf(
                    files,
                    work.forUnit(assignment.part(), folder.outbox()),
                    settings,
                    session,
                    folder.outbox());
            commit(assignment.write(folder.outbox(), new IntArrayList(), records::forEach));
            progress.show(tally);
          });
    }
    if (tally.total() != plan.instances()) {
      throw new CannotRun(
          Storage.display(folder.path())
              + " holds "
              + tally.total()
              + " records for "
              + plan.instances()
              + " instances; was it edited? Use --overwrite");
    }
    return tally;
  }

  /**
   * Counts the records that an earlier driver committed, and returns the assignments that it left.
   */
  private List<Assignment> outstanding() {
    Storage storage = session.storage();
    List<SourceFile> kept = RunFolder.parts(storage, folder.path());
    Session.mapEach(
            session.spark(),
            kept,
            part -> {
              Tally counted = new Tally();
              Json.forEachObject(storage.source(part.path()), counted::add);
              return counted;
            })
        .forEach(tally::merge);
    Set<String> committed = kept.stream().map(RunFolder::partName).collect(Collectors.toSet());
    return IntStream.range(0, plan.units().size())
        .mapToObj(this::firstAssignment)
        .flatMap(
            first ->
                committed.contains(first.part())
                    ? first.followUps(folder.deferredBy(first.part())).stream()
                    : Stream.of(first))
        .filter(assignment -> !committed.contains(assignment.part()))
        .toList();
  }

  private void submit(List<Assignment> assignments, Completions<Assignment.Receipt> completions) {
    Work shipped = work;
    Outbox outbox = folder.outbox();
    if (!assignments.isEmpty()) {
      completions.submit(
          Session.spread(session.spark(), assignments)
              .map(assignment -> assignment.run(shipped, outbox)));
    }
  }

  private List<Assignment> commit(Assignment.Receipt receipt) {
    folder.commit(receipt.part(), receipt.draft(), receipt.deferred());
    tally.merge(receipt.tally());
    return firstAssignment(receipt.unitIndex()).followUps(receipt.deferred());
  }

  private Assignment firstAssignment(int unit) {
    return Assignment.first(unit, plan.units().get(unit));
  }
}
