package org.tokenjump.spark.verify;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Serializable;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.FileName;
import org.tokenjump.io.Json;
import org.tokenjump.io.JsonInstance;
import org.tokenjump.io.JunitXml;
import org.tokenjump.io.LineReader;
import org.tokenjump.io.Result;
import org.tokenjump.spark.batch.Batch;
import org.tokenjump.spark.batch.Settings;
import org.tokenjump.spark.batch.Tally;
import org.tokenjump.spark.input.Catalog;
import org.tokenjump.spark.input.Plan;
import org.tokenjump.spark.input.WorkUnit;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.spark.storage.CannotRun;
import org.tokenjump.spark.storage.Manifest;
import org.tokenjump.spark.storage.Outbox;
import org.tokenjump.spark.storage.RunFolder;
import org.tokenjump.spark.storage.SourceFile;
import org.tokenjump.spark.storage.Storage;
import scala.Tuple2;

/**
 * Joins the claims to the instances by id, and files them by unit. From there on it is an ordinary
 * batch, which spreads hard checks over the cores and can be resumed.
 */
public final class VerifyJob {
  /**
   * Where the claims are.
   *
   * @param answers whether the folder holds CoRe answer files and not a run of ours
   */
  public record Claims(String folder, boolean answers, @Nullable String baseline)
      implements Serializable {}

  private final Session session;
  private final Storage storage;
  private final Claims claims;

  private VerifyJob(Session session, Claims claims) {
    this.session = session;
    this.storage = session.storage();
    this.claims = claims;
  }

  public static Tally run(Session session, Batch.Request request, Claims claims) {
    return new VerifyJob(session, claims).run(request);
  }

  private Tally run(Batch.Request request) {
    String out = request.out();
    Settings settings = request.settings();
    Catalog catalog = Catalog.of(storage, request.inputs(), request.unsearched());
    List<SourceFile> claimFiles =
        claims.answers()
            ? answerFiles(existing(claims.folder()), new HashSet<>())
            : resultFiles(claims.folder());
    List<SourceFile> baselineFiles =
        claims.baseline() == null ? List.of() : resultFiles(claims.baseline());
    ObjectNode options =
        settings
            .toJson()
            .put(claims.answers() ? "answers" : "results", claims.folder())
            .put("baseline", claims.baseline());
    List<SourceFile> files =
        Stream.of(
                catalog.files(),
                claimFiles,
                baselineFiles,
                storage.find(Storage.child(claims.folder(), Manifest.FILE)).stream().toList())
            .flatMap(List::stream)
            .toList();
    try (RunFolder folder =
        RunFolder.open(
            storage,
            out,
            request.mode(),
            new Manifest("verify", request.inputs(), options, files))) {
      List<WorkUnit> units =
          new ArrayList<>(Plan.of(catalog, settings.placement(), session).units());
      JavaPairRDD<String, String> pieces =
          idsOf(units)
              .union(
                  claims.answers()
                      ? answers(claimFiles, catalog.tokenFileIds())
                      : records(claimFiles, Dossier.RECORDS))
              .union(records(baselineFiles, Dossier.BASELINE));
      int strays = file(pieces, units.size(), folder.outbox());
      if (strays > 0) {
        units.add(
            new WorkUnit.Lines(
                Storage.child(out, Dossier.fileOf(Plan.nameOf(units.size()))),
                "",
                0,
                1,
                strays,
                Map.of()));
      }
      Tally tally =
          Batch.complete(
              session,
              folder,
              new Plan(units),
              settings,
              new VerifyWork(settings.options(), claims, Map.of()));
      folder.outbox().publish("summary.txt", Storage.text(text -> text.write(tally.summary())));
      folder.outbox().publish("junit.xml", Storage.text(text -> writeJunit(out, tally, text)));
      folder.finish(tally.toJson());
      return tally;
    }
  }

  private JavaPairRDD<String, String> idsOf(List<WorkUnit> units) {
    Storage files = storage;
    List<Tuple2<Integer, WorkUnit>> numbered =
        IntStream.range(0, units.size()).mapToObj(i -> new Tuple2<>(i, units.get(i))).toList();
    return spread(numbered)
        .flatMapToPair(
            unit -> {
              List<Tuple2<String, String>> pieces = new ArrayList<>();
              unit._2()
                  .forEach(
                      files,
                      item ->
                          pieces.add(
                              Dossier.piece(
                                  item.id(), Dossier.UNITS, Json.object().numberNode(unit._1()))));
              return pieces.iterator();
            });
  }

  /** A line that is no record goes by its id if it has one, and else by its place. */
  private JavaPairRDD<String, String> records(List<SourceFile> parts, String field) {
    Storage files = storage;
    return spread(parts)
        .flatMapToPair(
            part -> {
              List<Tuple2<String, String>> pieces = new ArrayList<>();
              BiConsumer<Optional<String>, BadInput> damaged =
                  (id, fault) ->
                      pieces.add(
                          Dossier.piece(
                              id.filter(unused -> field.equals(Dossier.RECORDS))
                                  .orElse(Storage.display(part.path()) + ":" + fault.line()),
                              Dossier.FAULTS,
                              Json.object().textNode(fault.message())));
              try (LineReader lines = LineReader.open(files.source(part.path()))) {
                while (lines.next()) {
                  try {
                    Result result = Result.parse(lines);
                    pieces.add(Dossier.piece(result.id(), field, result.json()));
                  } catch (BadInput fault) {
                    damaged.accept(JsonInstance.idOf(lines), fault);
                  }
                }
              } catch (BadInput fault) {
                damaged.accept(Optional.empty(), fault);
              }
              return pieces.iterator();
            });
  }

  /**
   * An answer goes by its path below the folder, or by its bare name if only one instance has that.
   */
  private JavaPairRDD<String, String> answers(List<SourceFile> files, Set<String> ids) {
    Map<String, List<String>> byName = ids.stream().collect(Collectors.groupingBy(Storage::name));
    return spread(
            files.stream()
                .map(
                    file -> {
                      String id =
                          FileName.of(file.path().substring(claims.folder().length() + 1)).stem();
                      List<String> namesakes = byName.getOrDefault(id, List.of());
                      return Dossier.piece(
                          namesakes.size() == 1 ? namesakes.get(0) : id,
                          Dossier.ANSWERS,
                          Json.object().textNode(file.path()));
                    })
                .toList())
        .mapToPair(piece -> piece);
  }

  /**
   * Writes a file of dossiers for each unit, and one more for the strays, whose number it returns.
   */
  private static int file(JavaPairRDD<String, String> pieces, int unitCount, Outbox outbox) {
    int partitions = Math.min(1024, 1 + unitCount / 8);
    return pieces
        .reduceByKey(Dossier::merge, partitions)
        .values()
        .flatMapToPair(
            text -> {
              Dossier dossier = new Dossier(Json.parse(text));
              List<JsonNode> holders = dossier.all(Dossier.UNITS);
              IntStream units =
                  holders.isEmpty() && dossier.claimCount() > 0
                      ? IntStream.of(unitCount)
                      : holders.stream().mapToInt(JsonNode::asInt).distinct();
              return units.mapToObj(unit -> new Tuple2<>(unit, text)).iterator();
            })
        .groupByKey(partitions)
        .map(
            unit -> {
              List<String> lines = new ArrayList<>();
              unit._2().forEach(lines::add);
              // Sorted, as a resumed run must find the strays in the same order.
              Collections.sort(lines);
              outbox.publish(
                  Dossier.fileOf(Plan.nameOf(unit._1())),
                  Storage.text(text -> text.write(String.join("\n", lines))));
              return unit._1() == unitCount ? lines.size() : 0;
            })
        .fold(0, Integer::sum);
  }

  private void writeJunit(String out, Tally tally, Writer text) throws IOException {
    long skipped =
        tally.count(Findings.Status.UNCONFIRMED.label())
            + tally.count(Findings.Status.UNANSWERED.label());
    JunitXml.write(
        tally.total(),
        tally.problemCount(),
        skipped,
        cases ->
            RunFolder.parts(storage, out)
                .forEach(
                    part ->
                        Json.forEachObject(
                            storage.source(part.path()),
                            record -> cases.accept(Findings.testCase(record)))),
        text);
  }

  private List<SourceFile> resultFiles(String folder) {
    Optional<ObjectNode> run = Manifest.read(storage, existing(folder));
    run.ifPresent(json -> Manifest.checkFormat(json, folder));
    if (!run.map(json -> json.path("command").asText().equals("solve"))
        .orElseGet(() -> storage.exists(Storage.child(folder, RunFolder.RESULTS)))) {
      throw new CannotRun(Storage.display(folder) + " is not the --out folder of a solve run");
    }
    return RunFolder.parts(storage, folder);
  }

  private List<SourceFile> answerFiles(String folder, Set<String> visited) {
    if (!visited.add(storage.canonical(folder))) {
      return List.of();
    }
    return storage.list(folder).stream()
        .filter(file -> !file.name().startsWith("."))
        .flatMap(
            file -> file.folder() ? answerFiles(file.path(), visited).stream() : Stream.of(file))
        .filter(file -> FileName.of(file.name()).ending().equals("out"))
        .toList();
  }

  private String existing(String folder) {
    if (!storage.find(folder).map(SourceFile::folder).orElse(false)) {
      throw new CannotRun("there is no folder " + Storage.display(folder));
    }
    return folder;
  }

  /** These values are quick to handle, so a few tasks for each core are enough. */
  private <T> JavaRDD<T> spread(List<T> values) {
    return Session.spread(session.spark(), values)
        .coalesce(4 * session.spark().defaultParallelism());
  }
}
