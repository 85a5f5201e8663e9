package org.tokenjump.spark.commands;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.tokenjump.dataset.Catalog;
import org.tokenjump.dataset.Discovery;
import org.tokenjump.dataset.Units;
import org.tokenjump.dataset.WorkUnit;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.FileName;
import org.tokenjump.io.instance.JsonHead;
import org.tokenjump.io.records.JunitXml;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.records.Verified;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.job.Filed;
import org.tokenjump.job.RunOptions;
import org.tokenjump.job.Tally;
import org.tokenjump.solver.internal.options.Constraints;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.spark.batch.Batch;
import org.tokenjump.spark.batch.Filing;
import org.tokenjump.spark.batch.Reuse;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.Manifest;
import org.tokenjump.storage.Outbox;
import org.tokenjump.storage.RunFolder;
import org.tokenjump.storage.RunJson;
import org.tokenjump.storage.SourceFile;
import org.tokenjump.storage.Storage;
import org.tokenjump.verify.Submissions;
import org.tokenjump.verify.VerifyWork;
import scala.Tuple2;

/**
 * Joins the claims to the instances by id, and files them by unit. From there on it is an ordinary
 * batch, which spreads hard checks over the cores and can be resumed.
 */
public final class VerifyJob {
  private final Session session;
  private final Storage storage;
  private final VerifyWork.Claims claims;
  private final List<String> notes;

  private VerifyJob(Session session, VerifyWork.Claims claims, List<String> notes) {
    this.notes = notes;
    this.session = session;
    this.storage = session.storage();
    this.claims = claims;
  }

  public static Tally run(Session session, Batch.Request request, VerifyWork.Claims claims) {
    // The instances are found as the run found them.
    Optional<RunJson> run =
        claims.answers() ? Optional.empty() : RunJson.read(session.storage(), claims.folder());

    Discovery discovery = run.map(Discovery::of).orElse(Discovery.CURRENT);
    List<String> baselines = comparable(claims.baselines(), request.settings(), session.storage());
    List<String> notes =
        baselines.equals(claims.baselines())
            ? List.of()
            : List.of(
                "the baselines that answer another question are left out: "
                    + (claims.baselines().size() - baselines.size())
                    + " of "
                    + claims.baselines().size());
    return new VerifyJob(
            session, new VerifyWork.Claims(claims.folder(), claims.answers(), baselines), notes)
        .run(request, request.catalog(session.storage(), discovery).asFoundBy(claims.folder()));
  }

  /** Baselines that answer another question are left out, unless that leaves none. */
  private static List<String> comparable(
      List<String> baselines, Options settings, Storage storage) {
    List<String> kept =
        baselines.stream()
            .filter(
                folder ->
                    RunJson.read(storage, folder).map(RunOptions::questionOf).stream()
                        .allMatch(
                            before ->
                                before.rule().equals(settings.rule())
                                    && before
                                        .stored(Constraints.OPTIONS)
                                        .equals(settings.stored(Constraints.OPTIONS))
                                    && before
                                        .get(Options.LONGEST)
                                        .equals(settings.get(Options.LONGEST))))
            .toList();
    if (kept.isEmpty() && !baselines.isEmpty()) {
      throw new CannotRun(
          "the baseline answers another question: its --rule, --at-least, --colours, --longest or an option of the planning job differs");
    }
    return kept;
  }

  private Tally run(Batch.Request request, Catalog catalog) {
    String out = request.out();
    Options settings = request.settings();

    List<SourceFile> claimFiles =
        claims.answers()
            ? AnswerFiles.in(claims.folder(), storage, catalog.discovery())
            : resultFiles(claims.folder());
    List<SourceFile> baselineFiles =
        claims.baselines().stream().flatMap(folder -> resultFiles(folder).stream()).toList();
    Map<String, Object> options = settings.stored(RunOptions.OF_BATCH);
    options.put(claims.answers() ? "answers" : "results", claims.folder());
    options.put(
        "baseline", claims.baselines().isEmpty() ? null : String.join(" ", claims.baselines()));
    List<SourceFile> files = new ArrayList<>(catalog.files());
    files.addAll(claimFiles);
    files.addAll(baselineFiles);
    storage.find(Storage.child(claims.folder(), RunJson.FILE)).ifPresent(files::add);
    Manifest manifest =
        new Manifest("verify", request.inputs(), options, files, catalog.discovery().recognition());
    Reuse reuse = Reuse.of(request, manifest, storage);
    try (RunFolder folder = session.open(out, request.mode(), manifest)) {
      List<WorkUnit> units = new ArrayList<>(Batch.units(session, folder, catalog, settings).all());
      Filing filing = new Filing(session, List.copyOf(units));
      BitSet untouched = reuse.file(filing, folder.outbox());
      JavaPairRDD<String, String> claimed =
          claims.answers()
              ? answers(filing, claimFiles, catalog.tokenFileIds())
              : records(filing, claimFiles, false);
      int partitions = filing.partitions();
      JavaRDD<String> merged =
          filing
              .unitsById()
              .mapToPair(unit -> piece(unit._1(), Submissions::units, unit._2()))
              .union(claimed)
              .union(records(filing, baselineFiles, true))
              .reduceByKey(Submissions::merge, partitions)
              .values();
      int strays = file(merged, units.size(), folder.outbox());
      List<String> gone =
          baselineFiles.isEmpty() ? List.of() : Disappeared.list(merged, folder.outbox());
      if (strays > 0) {
        folder.outbox().publish(Filed.fileOf(Units.nameOf(units.size())), nothingToReuse -> {});
        String path = Storage.child(out, Submissions.fileOf(Units.nameOf(units.size())));
        SourceFile filed = storage.find(path).orElseThrow(() -> CannotRun.changed(path));
        units.add(
            new WorkUnit.Lines(new WorkUnit.JsonFile(filed, "", false), 0, 1, strays, Map.of()));
      }
      VerifyWork work = new VerifyWork(settings, claims, reuse.isPossible(), Map.of(), Map.of());
      Tally tally =
          Batch.complete(session, folder, new Units(units), work, untouched)
              .withNotes(catalog.notes())
              .withNotes(notes)
              .withNotes(reuse.notes())
              .withNotes(gone);
      folder.outbox().publishText("summary.txt", text -> text.write(tally.summary()));
      folder.outbox().publishText("junit.xml", text -> writeJunit(out, tally, text));
      folder.finish(tally.totals());
      return tally;
    }
  }

  /** A line that is no record goes by its id if it has one, and else by its place. */
  private static Iterator<Tuple2<String, String>> recordsIn(ByteSource part, boolean baseline) {
    List<Tuple2<String, String>> pieces = new ArrayList<>();
    BiConsumer<Optional<String>, BadInput> damaged =
        (id, fault) -> {
          String key = id.filter(unused -> !baseline).orElse(part.name() + ":" + fault.line());
          pieces.add(piece(key, Submissions::faults, fault.message()));
        };
    try (LineReader lines = LineReader.open(part)) {
      while (lines.next()) {
        try {
          Result result = Result.parse(lines);

          pieces.add(
              baseline
                  ? piece(result.id(), Submissions::baseline, result.asBaseline())
                  : piece(result.id(), Submissions::records, lines.text()));
        } catch (BadInput fault) {
          damaged.accept(JsonHead.idOf(lines), fault);
        }
      }
    } catch (BadInput fault) {
      damaged.accept(Optional.empty(), fault);
    }
    return pieces.iterator();
  }

  private JavaPairRDD<String, String> records(
      Filing filing, List<SourceFile> parts, boolean baseline) {
    Storage files = storage;
    return filing.distribute(parts).flatMapToPair(part -> recordsIn(files.source(part), baseline));
  }

  private static <T> Tuple2<String, String> piece(
      String id, Function<Submissions, List<T>> list, T entry) {
    return new Tuple2<>(id, Submissions.piece(id, list, entry));
  }

  /**
   * An answer goes by its path below the folder, or by its bare name if only one instance has that.
   */
  private JavaPairRDD<String, String> answers(
      Filing filing, List<SourceFile> files, Set<String> ids) {
    Map<String, List<String>> byName = ids.stream().collect(Collectors.groupingBy(Storage::name));
    List<Tuple2<String, String>> pieces = new ArrayList<>();
    for (SourceFile file : files) {
      String id = AnswerFiles.nameOf(file, claims.folder());
      List<String> namesakes = byName.getOrDefault(id, List.of());
      pieces.add(
          piece(
              namesakes.size() == 1 ? namesakes.get(0) : id,
              switch (FileName.of(file.name()).ending()) {
                case "log" -> Submissions::logs;
                case "csv" -> Submissions::tables;
                case "cert" -> Submissions::certificates;
                default -> Submissions::answers;
              },
              file.path()));
    }
    return filing.distribute(pieces).mapToPair(piece -> piece);
  }

  /**
   * Writes a file of submissions for each unit, and one more for the strays, whose number it
   * returns.
   */
  private static int file(JavaRDD<String> merged, int unitCount, Outbox outbox) {
    return merged
        .flatMapToPair(
            text -> {
              Submissions submissions = Submissions.parse(text);
              IntStream units =
                  submissions.units().isEmpty() && submissions.claimCount() > 0
                      ? IntStream.of(unitCount)
                      : submissions.units().stream().mapToInt(unit -> unit).distinct();
              return units.mapToObj(unit -> new Tuple2<>(unit, text)).iterator();
            })
        .groupByKey(merged.getNumPartitions())
        .map(
            unit -> {
              List<String> lines = new ArrayList<>();
              unit._2().forEach(lines::add);
              // Sorted, as a resumed run must find the strays in the same order.
              Collections.sort(lines);
              outbox.publishText(
                  Submissions.fileOf(Units.nameOf(unit._1())),
                  text -> text.write(String.join("\n", lines)));
              return unit._1() == unitCount ? lines.size() : 0;
            })
        .fold(0, Integer::sum);
  }

  private void writeJunit(String out, Tally tally, Writer text) throws IOException {
    long skipped =
        tally.count(Verified.Status.UNCONFIRMED.label())
            + tally.count(Verified.Status.UNANSWERED.label());
    List<ByteSource> parts = RunFolder.parts(storage, out).stream().map(storage::source).toList();
    JunitXml.write(tally.total(), tally.problemCount(), skipped, parts, text);
  }

  private List<SourceFile> resultFiles(String folder) {
    Optional<RunJson> run = RunJson.read(storage, AnswerFiles.existing(folder, storage));
    run.ifPresent(json -> json.checkFormat(folder));
    if (!run.map(RunJson::holdsAnswers)
        .orElseGet(() -> storage.exists(Storage.child(folder, RunFolder.RESULTS)))) {
      throw new CannotRun(
          Storage.display(folder)
              + " is not the --out folder of a solve run"
              + (run.filter(json -> json.command().equals("kernelize")).isPresent()
                  ? "; solve its kernels, and then use lift"
                  : ""));
    }
    return RunFolder.parts(storage, folder);
  }
}
