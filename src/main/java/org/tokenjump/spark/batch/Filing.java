package org.tokenjump.spark.batch;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.tokenjump.dataset.Units;
import org.tokenjump.dataset.WorkUnit;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.instance.JsonHead;
import org.tokenjump.io.text.Json;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.job.Filed;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.storage.Outbox;
import org.tokenjump.storage.RunFolder;
import org.tokenjump.storage.Storage;
import scala.Tuple2;

/** Joins lines of text to the instances by id, and writes a file of them for each unit. */
public record Filing(Session session, List<WorkUnit> units) {
  private static final int MOST_PARTITIONS = 1024;
  private static final int INSTANCES_PER_PARTITION = 2000;

  /** Returns the id of each instance, with the number of its unit. */
  public JavaPairRDD<String, Integer> unitsById() {
    Storage storage = session.storage();
    return distribute(
            IntStream.range(0, units.size()).mapToObj(i -> new Tuple2<>(i, units.get(i))).toList())
        .flatMapToPair(
            unit -> {
              List<Tuple2<String, Integer>> ids = new ArrayList<>();
              unit._2().forEach(storage, item -> ids.add(new Tuple2<>(item.id(), unit._1())));
              return ids.iterator();
            });
  }

  /**
   * Returns the text of each record of a run, by its id. What follows damage in a file is left out.
   */
  public JavaPairRDD<String, String> recordsOf(String run) {
    Storage storage = session.storage();
    return distribute(RunFolder.parts(storage, run))
        .flatMapToPair(
            part -> {
              List<Tuple2<String, String>> records = new ArrayList<>();
              try (LineReader lines = LineReader.open(storage.source(part))) {
                while (lines.next()) {
                  JsonHead.idOf(lines).ifPresent(id -> records.add(new Tuple2<>(id, lines.text())));
                }
              } catch (BadInput damaged) {
                // Those instances then have no record here, which each job reports or makes up for.
              }
              return records.iterator();
            });
  }

  /** Makes the line for a text about an instance of a unit. */
  public interface LineMaker extends Serializable {
    Filed of(int unit, String id, String text);
  }

  /** Every unit gets its file, if only an empty one. Texts for no instance are dropped. */
  public void file(JavaPairRDD<String, String> texts, LineMaker lines, Outbox outbox) {
    int partitions = partitions();
    unitsById()
        .leftOuterJoin(texts, partitions)
        .mapToPair(
            joined ->
                new Tuple2<>(
                    joined._2()._1(),
                    joined._2()._2().isPresent()
                        ? Json.text(lines.of(joined._2()._1(), joined._1(), joined._2()._2().get()))
                        : ""))
        .groupByKey(partitions)
        .foreach(
            unit ->
                outbox.publishText(
                    Filed.fileOf(Units.nameOf(unit._1())),
                    text -> text.write(String.join("\n", unit._2()))));
  }

  /** Returns how many partitions a shuffle of something about each instance should have. */
  public int partitions() {
    long instances = new Units(units).instances();
    return (int)
        Math.min(
            MOST_PARTITIONS,
            session.spark().defaultParallelism() + instances / INSTANCES_PER_PARTITION);
  }

  /** These values are quick to handle, so a few tasks for each core are enough. */
  public <T> JavaRDD<T> distribute(List<T> values) {
    return Session.distribute(session.spark(), values)
        .coalesce(4 * session.spark().defaultParallelism());
  }
}
