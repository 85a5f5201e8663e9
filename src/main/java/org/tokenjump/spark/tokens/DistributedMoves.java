package org.tokenjump.spark.tokens;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.tokenjump.io.records.MovesFile;
import org.tokenjump.job.DecisionWriter;
import org.tokenjump.model.Move;
import org.tokenjump.search.local.Round;
import org.tokenjump.spark.cluster.Exchange;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.Outbox;

/**
 * A sequence in blocks: each partition has one array, with two values for each of its moves in
 * order.
 *
 * @param changes whether those are a vertex and 1 if it is added, and not the two vertices of a
 *     jump
 */
public record DistributedMoves(
    JavaRDD<long[]> blocks, long length, long blockLength, boolean changes) {
  private static final long LONGEST_BLOCK = 1 << 19;

  /**
   * Ranks all departures and all arrivals, and pairs those of one rank. Where they are moves of
   * their own, departures run ahead by the slack and one. The driver sees only their counts.
   */
  static DistributedMoves of(List<DistributedSegment> legs, ManyTokensInstance instance) {
    boolean changes = instance.rule().changesTokenCount();
    long slack = instance.slack(Round.START);
    long departures = legs.stream().flatMapToLong(leg -> Arrays.stream(leg.leaving())).sum();
    long arrivals = legs.stream().flatMapToLong(leg -> Arrays.stream(leg.arriving())).sum();
    long length = changes ? departures + arrivals : departures;
    long blockLength = Math.min(LONGEST_BLOCK, length / instance.graph().exchange().shares() + 1);
    Exchange exchange = new Exchange((int) (length / blockLength + 1));
    List<JavaPairRDD<Integer, long[]>> sent = new ArrayList<>();
    long[] rank = new long[2];
    for (DistributedSegment leg : legs) {
      long[][] sizes = {leg.leaving(), leg.arriving()};
      long[][] firsts = new long[2][leg.order().length];
      for (int side = 0; side < 2; side++) {
        for (int part : leg.order()) {
          firsts[side][part] = rank[side];
          rank[side] += sizes[side][part];
        }
      }
      sent.add(
          exchange.sendEach(
              leg.segments(),
              (part, own) ->
                  out -> {
                    long[][] lists = {own.get(0).leaving(), own.get(0).arriving()};
                    for (int side = 0; side < 2; side++) {
                      // A search that is repeated after a loss may find another way, which no
                      // longer fits.
                      if (lists[side].length != sizes[side][part]) {
                        throw CannotRun.changed("a part of the sequence");
                      }
                      for (int i = 0; i < lists[side].length; i++) {
                        long at = firsts[side][part] + i;
                        if (changes) {
                          at +=
                              side == 0
                                  ? Math.min(arrivals, Math.max(0, at - slack))
                                  : Math.min(departures, at + slack + 1);
                        }
                        out.addTo((int) (at / blockLength), at % blockLength, side, lists[side][i]);
                      }
                    }
                  }));
    }
    // Most legs are short, and a task for each of their partitions would cost more than its rows.
    JavaRDD<long[]> ranked =
        exchange.group(
            sent.stream()
                .reduce(JavaPairRDD::union)
                .orElseThrow()
                .coalesce(instance.graph().exchange().shares()));
    return new DistributedMoves(
        ranked.mapPartitionsWithIndex(
            (block, rows) ->
                List.of(
                        filled(
                            (int) Math.min(blockLength, length - block * blockLength),
                            rows,
                            changes))
                    .iterator(),
            false),
        length,
        blockLength,
        changes);
  }

  private static long[] filled(int count, Iterator<long[]> chunks, boolean changes) {
    long[] moves = new long[2 * count];
    chunks.forEachRemaining(
        rows -> {
          for (int i = 0; i < rows.length; i += 3) {
            int at = (int) (2 * rows[i]);
            moves[changes ? at : at + (int) rows[i + 1]] = rows[i + 2];
            if (changes) {
              moves[at + 1] = rows[i + 1];
            }
          }
        });
    return moves;
  }

  /** The same moves, such that a block which Spark computes again is as it is now, or fails. */
  public DistributedMoves pinned() {
    long[] digests =
        blocks.map(DistributedMoves::digestOf).collect().stream()
            .mapToLong(digest -> digest)
            .toArray();
    return new DistributedMoves(
        blocks.mapPartitionsWithIndex(
            (block, all) -> {
              long[] moves = all.next();
              if (digestOf(moves) != digests[block]) {
                throw CannotRun.changed("the sequence");
              }
              return List.of(moves).iterator();
            },
            false),
        length,
        blockLength,
        changes);
  }

  private static long digestOf(long[] moves) {
    return Arrays.stream(moves).reduce(1, (digest, id) -> HashCommon.murmurHash3(digest) + id);
  }

  /** Tasks pack the blocks, and the driver streams them into one file. Returns its name. */
  public String store(DecisionWriter writer) {
    Outbox outbox = writer.outbox();
    String name = writer.movesFile(Long.toString(length));
    boolean single = changes;
    List<String> drafts =
        Session.collect(
            blocks.map(moves -> outbox.draft(out -> MovesFile.write(moves, single, out))));
    outbox.publishIfAbsent(
        name,
        out -> {
          for (String draft : drafts) {
            try (InputStream in = outbox.storage().source(draft).open(0)) {
              in.transferTo(out);
            }
          }
        });
    drafts.forEach(outbox.storage()::delete);
    return name;
  }

  /** All of them, for a sequence that is short. */
  public List<Move> collect() {
    return blocks.collect().stream().flatMap(moves -> streamOf(moves, changes)).toList();
  }

  /** They are not registered with Kryo, so they must be mapped before they travel. */
  public JavaRDD<Move> each() {
    boolean single = changes;
    return blocks.flatMap(moves -> streamOf(moves, single).iterator());
  }

  private static Stream<Move> streamOf(long[] moves, boolean changes) {
    return IntStream.range(0, moves.length / 2)
        .mapToObj(
            i ->
                !changes
                    ? new Move(moves[2 * i], moves[2 * i + 1])
                    : moves[2 * i + 1] == 0
                        ? new Move(moves[2 * i], null)
                        : new Move(null, moves[2 * i]));
  }
}
