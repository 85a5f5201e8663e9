package org.tokenjump.spark.batch;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.tokenjump.dataset.Catalog;
import org.tokenjump.dataset.Discovery;
import org.tokenjump.dataset.LineSurvey;
import org.tokenjump.dataset.Units;
import org.tokenjump.dataset.WorkUnit;
import org.tokenjump.io.graph.NotSplittable;
import org.tokenjump.job.Assignment;
import org.tokenjump.job.ReusingWork;
import org.tokenjump.job.RunOptions;
import org.tokenjump.job.Tally;
import org.tokenjump.job.Work;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.spark.runtime.JavaSerialized;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.Manifest;
import org.tokenjump.storage.Outbox;
import org.tokenjump.storage.RunFolder;
import org.tokenjump.storage.SourceFile;
import org.tokenjump.storage.Storage;
import scala.Tuple2;

/**
 * Drives a run to its end: submits what is not yet committed, and commits each result as it comes.
 */
public final class Batch {
  /**
   * What a user asks of a command.
   *
   * @param unsearched a folder that is not searched for instances: the output, or one around it
   * @param reuse an earlier run whose records may be kept, or else empty
   */
  public record Request(
      List<Manifest.Input> inputs,
      String out,
      String unsearched,
      RunFolder.Mode mode,
      Options settings,
      String reuse) {
    public Request(
        List<Manifest.Input> inputs,
        String out,
        String unsearched,
        RunFolder.Mode mode,
        Options settings) {
      this(inputs, out, unsearched, mode, settings, "");
    }

    public Request reusing(String earlierRun) {
      return new Request(inputs, out, unsearched, mode, settings, earlierRun);
    }

    /**
     * Finds the instances by the discovery version of the run if it is resumed, and else by this
     * one.
     */
    public Catalog catalog(Storage storage, Discovery otherwise) {
      return Catalog.of(
          storage,
          inputs,
          unsearched,
          otherwise.unlessResumed(storage, out, mode),
          RunOptions.reading(settings));
    }
  }

  private final Session session;
  private final RunFolder folder;
  private final Units units;
  private final Work work;
  private final Tally tally = new Tally();

  private Batch(Session session, RunFolder folder, Units units, Work work) {
    this.session = session;
    this.folder = folder;
    this.units = units;
    this.work = work;
  }

  /** The whole of a command that needs nothing but its work done on each instance. */
  public static Tally run(Session session, String command, Request request, Work work) {
    Catalog catalog = request.catalog(session.storage(), Discovery.CURRENT);
    return run(session, request, catalog, manifestOf(command, request, catalog, Map.of()), work);
  }

  /** The map has further options of the run, which resuming must find unchanged. */
  public static Manifest manifestOf(
      String command, Request request, Catalog catalog, Map<String, String> more) {
    Map<String, Object> options = request.settings().stored(RunOptions.OF_SETTING);
    options.putAll(more);
    return new Manifest(
        command, request.inputs(), options, catalog.files(), catalog.discovery().recognition());
  }

  public static Tally run(
      Session session, Request request, Catalog catalog, Manifest manifest, Work work) {
    Options settings = request.settings();
    Reuse reuse = Reuse.of(request, manifest, session.storage());
    try (RunFolder folder = session.open(request.out(), request.mode(), manifest)) {
      Units units = units(session, folder, catalog, settings);
      BitSet untouched = reuse.file(new Filing(session, units.all()), folder.outbox());
      Tally tally =
          complete(
              session,
              folder,
              units,
              reuse.isPossible() ? new ReusingWork(work, reuse.folder(), Map.of()) : work,
              untouched);
      folder.finish(tally.totals());
      return tally.withNotes(catalog.notes()).withNotes(reuse.notes());
    }
  }

  public static Units units(Session session, RunFolder folder, Catalog catalog, Options settings) {
    return Units.of(folder, () -> cut(session, catalog, settings));
  }

  /** Surveys the files with a row for each instance in tasks, and cuts all instances into units. */
  private static Units cut(Session session, Catalog catalog, Options settings) {
    List<LineSurvey.LineRange> splits = LineSurvey.splitsOf(catalog);
    if (splits.isEmpty()) {
      return Units.cut(catalog, settings.get(RunOptions.PLACEMENT), List.of());
    }
    int buckets = LineSurvey.bucketsOf(catalog);
    Storage storage = session.storage();
    Set<String> taken = new HashSet<>(catalog.tokenFileIds());
    List<LineSurvey.Finding> findings =
        Session.collect(
            Session.distribute(session.spark(), splits)
                .flatMap(split -> LineSurvey.scan(split, buckets, storage).iterator())
                .mapToPair(
                    found -> new Tuple2<>(found.getKey(), new JavaSerialized<>(found.getValue())))
                .partitionBy(new HashPartitioner(buckets))
                .map(found -> found._2().content())
                .mapPartitions(bucket -> LineSurvey.findRepeats(bucket, taken)));
    return Units.cut(
        catalog,
        settings.get(RunOptions.PLACEMENT),
        LineSurvey.assemble(splits, findings, catalog));
  }

  /**
   * Does what the folder lacks, and returns the tally of all its records. The set has the numbers
   * of the units that take next to no time.
   */
  public static Tally complete(
      Session session, RunFolder folder, Units units, Work work, BitSet quick) {
    return new Batch(session, folder, units, work).drive(work.options(), quick);
  }

  private Tally drive(Options settings, BitSet quick) {
    List<Assignment> forTasks = new ArrayList<>();
    Map<Assignment, WorkUnit.Files> forCluster = new LinkedHashMap<>();
    for (Assignment assignment : outstanding()) {
      if (assignment.unit() instanceof WorkUnit.Files files && files.onCluster()) {
        forCluster.put(assignment, files);
      } else {
        forTasks.add(assignment);
      }
    }
    Outbox outbox = folder.outbox();
    try (Progress progress = new Progress(session.spark(), units.instances(), work.options())) {
      progress.show(tally);
      BiConsumer<Assignment, Assignment.Receipt> commit =
          (assignment, receipt) -> {
            folder.commit(assignment.part(), receipt.draft(), receipt.deferred());
            progress.show(tally.merge(receipt.tally()));
          };
      Dispatcher.complete(session.spark(), forTasks, quick, work, outbox, progress, commit);
      List<Assignment> unsplit = new ArrayList<>();
      forCluster.forEach(
          (assignment, files) -> {
            Work own = work.forUnit(Units.nameOf(assignment.unitIndex()), outbox);
            try {
              commit.accept(
                  assignment,
                  progress
                      .counters()
                      .count(
                          assignment.deliver(
                              DistributedUnit.recordsOf(files, own, settings, session, outbox),
                              outbox)));
            } catch (NotSplittable whole) {
              unsplit.add(assignment.on(files.inTask(whole)));
            }
          });
      Dispatcher.complete(session.spark(), unsplit, quick, work, outbox, progress, commit);
    }
    if (tally.total() != units.instances()) {
      String counts =
          " holds " + tally.total() + " records for " + units.instances() + " instances";
      throw new CannotRun(
          Storage.display(folder.path()) + counts + "; was it edited? Use --overwrite");
    }
    return tally;
  }

  /**
   * Counts the records that an earlier driver committed, and returns the assignments that it left.
   */
  private List<Assignment> outstanding() {
    Storage storage = session.storage();
    List<SourceFile> kept = RunFolder.parts(storage, folder.path());
    Session.mapEach(session.spark(), kept, part -> Tally.of(storage.source(part)))
        .forEach(tally::merge);
    Set<String> committed = kept.stream().map(RunFolder::partName).collect(Collectors.toSet());
    Map<String, int[]> deferred = folder.deferred();
    Deque<Assignment> planned = new ArrayDeque<>();
    IntStream.range(0, units.all().size())
        .forEach(unit -> planned.add(Assignment.first(unit, units.all().get(unit))));
    List<Assignment> left = new ArrayList<>();
    while (!planned.isEmpty()) {
      Assignment assignment = planned.remove();
      if (committed.contains(assignment.part())) {
        planned.addAll(
            assignment.followUps(deferred.getOrDefault(assignment.part(), new int[0]), List.of()));
      } else {
        left.add(assignment);
      }
    }
    return left;
  }
}
