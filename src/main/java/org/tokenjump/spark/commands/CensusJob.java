package org.tokenjump.spark.commands;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.tokenjump.dataset.Discovery;
import org.tokenjump.dataset.GraphCatalog;
import org.tokenjump.dataset.GraphRun;
import org.tokenjump.dataset.Units;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.text.Json;
import org.tokenjump.job.CensusWork;
import org.tokenjump.job.Histogram;
import org.tokenjump.job.RunOptions;
import org.tokenjump.job.SolveWork;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.spark.batch.Batch;
import org.tokenjump.spark.batch.Progress;
import org.tokenjump.spark.runtime.BackgroundJobs;
import org.tokenjump.spark.runtime.HeapShare;
import org.tokenjump.spark.runtime.JobFailures;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.Manifest;
import org.tokenjump.storage.Outbox;
import org.tokenjump.storage.RunFolder;
import org.tokenjump.storage.Storage;
import org.tokenjump.storage.StoredRun;
import scala.Tuple2;

/**
 * Measures every graph, with a file of records and a histogram for each run of graphs. The record
 * holders are then solved, so that their sequences are there and their distances are found a second
 * time.
 */
public final class CensusJob {
  public static final String HOLDERS = "holders.jsonl";
  private static final String HISTOGRAMS = RunFolder.STATE + "/histograms/";

  /** What was found, and what the inputs held besides graphs. */
  public record Summary(Histogram histogram, List<String> notes) {}

  private CensusJob() {}

  public static Summary run(Session session, Batch.Request request, CensusWork work) {
    Storage storage = session.storage();
    Discovery discovery = Discovery.CURRENT.unlessResumed(storage, request.out(), request.mode());
    GraphCatalog catalog =
        GraphCatalog.of(
            storage,
            request.inputs().stream().map(Manifest.Input::path).toList(),
            discovery,
            RunOptions.reading(request.settings()));
    Map<String, Object> options = request.settings().stored(RunOptions.OF_CENSUS);
    options.put("tokens", work.diameters().tokens());
    options.put("min-diameter", work.least());
    Manifest manifest =
        new Manifest(
            StoredRun.CENSUS, request.inputs(), options, catalog.files(), discovery.recognition());
    List<GraphRun> cut =
        GraphRun.cut(
            Session.mapEach(
                    session.spark(), GraphRun.rangesOf(catalog), range -> range.survey(storage))
                .stream()
                .flatMap(List::stream)
                .toList());
    if (cut.isEmpty()) {
      throw new CannotRun("the inputs hold no graphs: their collections are empty");
    }
    try (RunFolder folder = session.open(request.out(), request.mode(), manifest)) {
      List<GraphRun> runs = folder.units(GraphRun.class, () -> cut);
      measure(session, folder, runs, work);
      Outbox outbox = folder.outbox();
      Histogram all = Histogram.empty();
      IntStream.range(0, runs.size())
          .forEach(
              run ->
                  Json.forEach(
                      outbox.source(HISTOGRAMS + Units.nameOf(run)), Histogram.class, all::merge));
      outbox.publishText("histogram.csv", text -> text.write(all.csv()));
      outbox.publishIfAbsent(
          HOLDERS, Storage.text(text -> text.write(String.join("", all.holders()))));
      if (!all.holders().isEmpty()) {
        solveHolders(session, request, all.largest());
      }
      folder.finish(all.totals());
      return new Summary(all, catalog.notes());
    }
  }

  private static void measure(
      Session session, RunFolder folder, List<GraphRun> runs, CensusWork work) {
    Storage storage = session.storage();
    Outbox outbox = folder.outbox();
    Set<String> done =
        RunFolder.parts(storage, folder.path()).stream()
            .map(RunFolder::partName)
            .collect(Collectors.toSet());
    List<Tuple2<String, GraphRun>> open =
        IntStream.range(0, runs.size())
            .mapToObj(run -> new Tuple2<>(Units.nameOf(run), runs.get(run)))
            .filter(run -> !done.contains(run._1()))
            .toList();
    if (open.isEmpty()) {
      return;
    }
    // Those of a finished run from which a part was removed may no longer be the holders.
    Stream.of(HOLDERS, StoredRun.SOLVED)
        .forEach(name -> storage.delete(Storage.child(folder.path(), name)));
    JavaRDD<CensusWork.Measurements> receipts =
        Session.distribute(session.spark(), open)
            .map(
                run -> {
                  try (HeapShare share = HeapShare.take(0, work.diameters().options())) {
                    return work.run(run._1(), run._2(), outbox, share);
                  }
                });
    long left = open.stream().mapToLong(run -> run._2().last() - run._2().first() + 1).sum();
    try (BackgroundJobs jobs = new BackgroundJobs(session.spark());
        Progress progress = new Progress(session.spark(), left, work.diameters().options())) {
      jobs.submit(
          "the diameters of " + left + " graphs",
          receipts,
          (partition, own) ->
              own.forEach(
                  receipt -> {
                    outbox.publish(
                        HISTOGRAMS + receipt.part(),
                        out -> Json.writeLine(receipt.histogram(), out));
                    folder.commit(receipt.part(), receipt.draft(), new int[0]);
                    progress.advance(receipt.histogram().total());
                  }),
          failure -> {
            if (JobFailures.exceededSetting(failure).isEmpty()
                || RunFolder.parts(storage, folder.path()).size() == done.size()) {
              throw new CannotRun(CannotRun.explain(failure));
            }
          });
      while (jobs.running() > 0) {
        jobs.handleNext();
      }
    }
    // Spark adds up the results of a job, and may have stopped this one for that. Another does the
    // rest.
    measure(session, folder, runs, work);
  }

  private static void solveHolders(Session session, Batch.Request census, int diameter) {
    String out = Storage.child(census.out(), StoredRun.SOLVED);
    Options settings = census.settings().with(Options.SHORTEST, true);
    List<Manifest.Input> holders =
        List.of(new Manifest.Input(Storage.child(census.out(), HOLDERS), ""));
    Batch.run(
        session,
        "solve",
        new Batch.Request(holders, out, out, RunFolder.Mode.RESUME, settings),
        new SolveWork(settings));
    BigInteger distance = BigInteger.valueOf(diameter);
    StoredRun.open(session.storage(), out, out)
        .forEachResult(
            result -> {
              Decision solved = result.decision();
              if (solved.verdict() == Verdict.NO
                  || solved.verdict() == Verdict.ERROR
                  || Objects.requireNonNullElse(solved.length(), distance).compareTo(distance) < 0
                  || Objects.requireNonNullElse(solved.lowerBound(), distance).compareTo(distance)
                      > 0) {
                throw new CannotRun(
                    "internal error, please report it: solving "
                        + result.id()
                        + " contradicts its diameter");
              }
            });
  }
}
