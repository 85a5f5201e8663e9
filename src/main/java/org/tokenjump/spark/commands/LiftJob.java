package org.tokenjump.spark.commands;

import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.tokenjump.dataset.Catalog;
import org.tokenjump.dataset.Discovery;
import org.tokenjump.dataset.Units;
import org.tokenjump.io.FileName;
import org.tokenjump.job.Filed;
import org.tokenjump.job.KernelizeWork;
import org.tokenjump.job.RunOptions;
import org.tokenjump.job.Tally;
import org.tokenjump.spark.batch.Batch;
import org.tokenjump.spark.batch.Filing;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.Manifest;
import org.tokenjump.storage.RunFolder;
import org.tokenjump.storage.RunJson;
import org.tokenjump.storage.SourceFile;
import org.tokenjump.storage.Storage;
import org.tokenjump.storage.StoredRun;
import org.tokenjump.verify.LiftWork;
import scala.Tuple2;

/**
 * Joins each kernel and its answer to the original instance, and then goes on as an ordinary batch.
 */
public final class LiftJob {
  private LiftJob() {}

  /**
   * The request has the inputs and the options of the kernelize run. The answers are files of
   * another solver, or else a run of ours.
   */
  public static Tally run(
      Session session, Batch.Request request, StoredRun kernels, String answers, boolean areFiles) {
    Storage storage = session.storage();
    Catalog catalog =
        request.catalog(storage, Discovery.of(kernels.description())).asFoundBy(kernels.path());
    List<SourceFile> answerFiles =
        areFiles ? answerFilesIn(answers, storage) : recordsIn(answers, storage);
    Map<String, Object> options = request.settings().stored(RunOptions.OF_BATCH);
    options.put("kernels", kernels.path());
    options.put(areFiles ? "answers" : "results", answers);
    List<SourceFile> files =
        Stream.of(catalog.files(), RunFolder.parts(storage, kernels.path()), answerFiles)
            .flatMap(List::stream)
            .toList();
    // The folders hold files that the manifest lists, so --overwrite refuses to clear either.
    Manifest manifest =
        new Manifest("lift", request.inputs(), options, files, catalog.discovery().recognition());
    try (RunFolder folder = session.open(request.out(), request.mode(), manifest)) {
      Units units = Batch.units(session, folder, catalog, request.settings());
      Filing filing = new Filing(session, units.all());
      JavaPairRDD<String, String> made = filing.recordsOf(kernels.path());
      JavaPairRDD<String, String> given =
          areFiles
              ? filing
                  .distribute(
                      answerFiles.stream()
                          .map(file -> new Tuple2<>(AnswerFiles.nameOf(file, answers), file.path()))
                          .toList())
                  .mapToPair(pair -> pair)
              : filing.recordsOf(answers);
      JavaPairRDD<String, String> byOriginal = byOriginal(made.keys(), given, filing.partitions());
      if (byOriginal.isEmpty()) {
        throw new CannotRun(
            "no answer in "
                + Storage.display(answers)
                + " is named like a kernel of "
                + Storage.display(kernels.path()));
      }
      // The two kinds of text travel together, each behind its name.
      String kind = areFiles ? LiftWork.FILE : LiftWork.RECORD;
      filing.file(
          made.mapValues(text -> LiftWork.KERNEL + " " + text)
              .union(byOriginal.mapValues(text -> kind + " " + text)),
          (unit, id, text) ->
              new Filed(
                  id, text.substring(0, text.indexOf(' ')), text.substring(text.indexOf(' ') + 1)),
          folder.outbox());
      Tally tally =
          Batch.complete(
              session,
              folder,
              units,
              new LiftWork(request.settings(), kernels.path(), answers, Map.of()),
              new BitSet());
      folder.finish(tally.totals());
      return tally.withNotes(catalog.notes());
    }
  }

  /**
   * An answer goes by its kernel's path, with or without the folder kernels/, or by the file's bare
   * name if only one kernel has that.
   */
  private static JavaPairRDD<String, String> byOriginal(
      JavaRDD<String> ids, JavaPairRDD<String, String> answers, int partitions) {
    JavaPairRDD<String, String> idByName =
        ids.flatMapToPair(
                id -> {
                  String name = FileName.forId(id);
                  List<String> names =
                      List.of(name, KernelizeWork.FOLDER + name, FileName.lastPart(name));
                  return IntStream.range(0, names.size())
                      .mapToObj(rank -> new Tuple2<>(names.get(rank), rank + id))
                      .iterator();
                })
            .groupByKey(partitions)
            .flatMapValues(LiftJob::firstInRank);
    return idByName.join(answers, partitions).mapToPair(Tuple2::_2);
  }

  /** Each id has a digit before it. Returns the one with the least, unless another has the same. */
  private static Iterator<String> firstInRank(Iterable<String> ranked) {
    List<String> all = StreamSupport.stream(ranked.spliterator(), false).sorted().limit(2).toList();
    return all.size() > 1 && all.get(0).charAt(0) == all.get(1).charAt(0)
        ? Collections.emptyIterator()
        : List.of(all.get(0).substring(1)).iterator();
  }

  private static List<SourceFile> answerFilesIn(String folder, Storage storage) {
    return AnswerFiles.in(folder, storage, Discovery.CURRENT).stream()
        .filter(file -> !FileName.of(file.name()).ending().matches("cert|csv"))
        .toList();
  }

  private static List<SourceFile> recordsIn(String folder, Storage storage) {
    RunJson run = StoredRun.open(storage, folder, "").description();
    if (!run.holdsAnswers() || !RunOptions.suitKernels(RunOptions.questionOf(run))) {
      throw new CannotRun(
          Storage.display(folder)
              + " is not a run of solve for plain jumping, which is all that a kernel answers");
    }
    return RunFolder.parts(storage, folder);
  }
}
