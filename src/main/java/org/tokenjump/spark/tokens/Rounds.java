package org.tokenjump.spark.tokens;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.tokenjump.model.Segment;
import org.tokenjump.search.local.Round;
import org.tokenjump.spark.cluster.Exchange;
import org.tokenjump.spark.runtime.JavaSerialized;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.spark.runtime.Stage;

/**
 * Sweeps from both ends, in {@link Round}s of one group-by each, until the ends can be joined or
 * the sweeps stall.
 */
final class Rounds implements AutoCloseable {
  private static final int MOST_ROUNDS = 100;

  /**
   * A claim takes one round to arrive and its effect another, so progress is judged over so many.
   */
  private static final int PATIENCE = 3;

  private final Exchange exchange;
  private final List<JavaRDD<?>> cached = new ArrayList<>();
  private final List<DistributedSegment> forward = new ArrayList<>();
  private final List<DistributedSegment> backward = new ArrayList<>();
  private JavaRDD<long[]> state;
  private long[] startLeft = {};
  private long[] targetLeft = {};
  private long forwardSlack;
  private long backwardSlack;

  Rounds(ManyTokensInstance instance) {
    exchange = instance.graph().exchange();
    state = instance.difference();
    forwardSlack = instance.slack(Round.START);
    backwardSlack = instance.slack(Round.TARGET);
  }

  /** Slack is spent on batches only while the difference has more vertices than a task can take. */
  void run(JavaSparkContext spark, long difference, long fitsInTask) {
    LongArrayList widths = LongArrayList.of(difference);
    int lastBatch = 0;
    for (int round = 1; ; round++) {
      Stage.begin(
          spark, "sweeps, round " + round + ", with " + widths.topLong() + " vertices to go");
      record();
      widths.add(left());
      boolean large = left() > fitsInTask;
      boolean slow =
          round - lastBatch >= PATIENCE
              && left() > widths.getLong(round - PATIENCE) * (large ? 0.97 : 0.8);
      long spare = Math.max(forwardSlack, backwardSlack) / 2 / exchange.shares();
      boolean batch = slow && large && spare >= 2 && spare * exchange.shares() > left() / 500;
      boolean done = joinable() || (slow && !batch) || round == MOST_ROUNDS;
      lastBatch = batch ? round : lastBatch;
      advance(
          batch && !done
              ? new Round.Evictions(
                  forwardSlack >= backwardSlack ? Round.START : Round.TARGET, spare)
              : Round.Evictions.NONE);
      if (done) {
        return;
      }
    }
  }

  private void record() {
    JavaRDD<JavaSerialized<Round.Swept>> results =
        Session.eachPartition(
                state, rows -> new JavaSerialized<>(new Round(Exchange.listOf(rows)).result()))
            .persist(StorageLevel.MEMORY_AND_DISK());
    cached.add(results);
    List<long[]> sizes =
        results
            .map(
                serialized -> {
                  Round.Swept result = serialized.content();
                  return new long[] {
                    result.forward().leaving().length,
                    result.forward().arriving().length,
                    result.backward().leaving().length,
                    result.backward().arriving().length,
                    result.startLeft(),
                    result.targetLeft()
                  };
                })
            .collect();
    IntFunction<long[]> column = i -> sizes.stream().mapToLong(row -> row[i]).toArray();
    forward.add(
        new DistributedSegment(
            results.map(serialized -> serialized.content().forward()),
            column.apply(0),
            column.apply(1)));
    backward.add(
        0,
        new DistributedSegment(
                results.map(serialized -> serialized.content().backward()),
                column.apply(2),
                column.apply(3))
            .reversed());
    forwardSlack += forward.get(forward.size() - 1).gain();
    backwardSlack -= backward.get(0).gain();
    startLeft = column.apply(4);
    targetLeft = column.apply(5);
  }

  private void advance(Round.Evictions batch) {
    state =
        exchange.group(
            exchange.sendEach(
                state, (share, rows) -> out -> new Round(rows).pass(batch, out::add)));
  }

  /** The vertices that still differ. */
  long left() {
    return Arrays.stream(startLeft).sum() + Arrays.stream(targetLeft).sum();
  }

  long slack() {
    return forwardSlack;
  }

  /** Whether each end's set has just k vertices. */
  boolean tight() {
    return forwardSlack == 0 && backwardSlack == 0;
  }

  /**
   * Whether the slack lets all that is left of the start go before the first of the target arrives.
   */
  boolean joinable() {
    return Arrays.stream(startLeft).sum() <= forwardSlack + 1;
  }

  /** The rows of the next round, which hold what is left of the difference. */
  JavaRDD<long[]> state() {
    return state;
  }

  /** The leg that takes all that is left at once. */
  DistributedSegment joint() {
    return new DistributedSegment(
        Session.eachPartition(
            state,
            all -> {
              List<long[]> rows = Exchange.listOf(all);
              return new Segment(verticesOf(rows, Round.START), verticesOf(rows, Round.TARGET));
            }),
        startLeft,
        targetLeft);
  }

  private static long[] verticesOf(List<long[]> chunks, int end) {
    return chunks.stream()
        .flatMapToLong(
            rows ->
                IntStream.range(0, rows.length / 3)
                    .filter(i -> Round.endOf(rows[3 * i + 2]) == end)
                    .mapToLong(i -> rows[3 * i]))
        .sorted()
        .toArray();
  }

  /** The whole way, with a leg that crosses what is left. */
  List<DistributedSegment> around(DistributedSegment middle) {
    return Stream.of(forward, List.of(middle), backward).flatMap(List::stream).toList();
  }

  /** The vertices that the sweeps have given to both ends, in arrays. */
  JavaRDD<long[]> shared() {
    List<JavaRDD<long[]>> all = new ArrayList<>();
    forward.forEach(segment -> all.add(segment.segments().map(Segment::arriving)));
    backward.forEach(segment -> all.add(segment.segments().map(Segment::leaving)));
    return all.stream().reduce(JavaRDD::union).orElseThrow();
  }

  @Override
  public void close() {
    cached.forEach(rdd -> rdd.unpersist(false));
  }
}
