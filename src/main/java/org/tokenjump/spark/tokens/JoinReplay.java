package org.tokenjump.spark.tokens;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.TaskCompletionListener;
import org.tokenjump.check.IllegalSequence;
import org.tokenjump.check.OccupancyIntervals;
import org.tokenjump.check.Replay;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.graph.DeclaredIds;
import org.tokenjump.io.records.MovesFile;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.model.Move;
import org.tokenjump.model.Rule;
import org.tokenjump.search.local.Round;
import org.tokenjump.spark.cluster.Exchange;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.spark.runtime.Stage;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.SourceFile;
import org.tokenjump.storage.Storage;

/**
 * Replays a sequence by joining its {@link OccupancyIntervals} with the original edges. Each method
 * throws {@link IllegalSequence}, or returns the length.
 */
public final class JoinReplay {
  private record Replayed(OccupancyIntervals.Fault fault, long length, boolean broken)
      implements Serializable {
    Replayed plus(Replayed more) {
      return new Replayed(
          fault.earlier(more.fault), Math.max(length, more.length), broken || more.broken);
    }
  }

  private JoinReplay() {}

  public static long of(ManyTokensInstance instance, DistributedMoves moves) {
    Exchange exchange = instance.graph().exchange();
    long blockLength = moves.blockLength();
    boolean changes = moves.changes();
    if (changes) {
      checkSizes(instance, moves);
    }
    return check(
        instance,
        exchange.sendEach(
            moves.blocks(),
            (block, own) ->
                out -> {
                  long[] ends = own.get(0);
                  for (int i = 0; i < ends.length; i += changes ? 2 : 1) {
                    out.add(
                        ends[i],
                        OccupancyIntervals.event(
                            block * blockLength + i / 2 + 1,
                            changes ? ends[i + 1] == 0 : i % 2 == 0));
                  }
                  out.add(block * blockLength + ends.length / 2, Events.END);
                }),
        sink -> moves.collect().forEach(sink));
  }

  /** From each block's gain in tokens, and the least that this is along the block. */
  private static void checkSizes(ManyTokensInstance instance, DistributedMoves moves) {
    List<long[]> gains =
        moves
            .blocks()
            .map(
                changes -> {
                  long gain = 0;
                  long dip = 0;
                  for (int i = 1; i < changes.length; i += 2) {
                    gain += changes[i] == 0 ? -1 : 1;
                    dip = Math.min(dip, gain);
                  }
                  return new long[] {gain, dip};
                })
            .collect();
    long tokens = instance.tokens();
    for (long[] block : gains) {
      if (tokens + block[1] < instance.rule().atLeast()) {
        throw new IllegalSequence(
            "a state has fewer than " + instance.rule().atLeast() + " tokens");
      }
      tokens += block[0];
    }
  }

  public static long of(ManyTokensInstance instance, List<Move> moves) {
    Exchange exchange = instance.graph().exchange();
    Rule rule = instance.rule();
    long tokens = instance.tokens();
    return check(
        instance,
        Session.distribute(instance.graph().spark(), List.of(moves))
            .flatMapToPair(all -> exchange.routed(all.iterator(), new Events(rule, tokens))),
        moves::forEach);
  }

  /** One task streams the file. Throws {@link BadInput} too. */
  public static long of(ManyTokensInstance instance, Storage storage, String path) {
    Exchange exchange = instance.graph().exchange();
    Rule rule = instance.rule();
    long tokens = instance.tokens();
    SourceFile file =
        storage
            .find(path)
            .orElseThrow(
                () ->
                    new BadInput(
                        Storage.display(path), 0, "the file is missing, or may not be read"));
    return check(
        instance,
        Session.distribute(instance.graph().spark(), List.of(file))
            .flatMapToPair(
                own ->
                    exchange.routed(linesOf(storage.source(own), rule), new Events(rule, tokens))),
        sink -> MovesFile.read(storage.source(file), rule, sink));
  }

  /**
   * Where the file cannot be read on, the last move is {@link Events#UNREADABLE}. The driver then
   * reads it again, for the message.
   */
  private static Iterator<Move> linesOf(ByteSource file, Rule rule) {
    LineReader lines;
    try {
      lines = LineReader.open(file);
    } catch (BadInput unreadable) {
      return List.of(Events.UNREADABLE).iterator();
    }
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) context -> lines.close());
    boolean[] broken = {false};
    return Stream.<Optional<Move>>generate(
            () -> {
              try {
                return !broken[0] && lines.next()
                    ? Optional.of(MovesFile.moveOn(lines, rule))
                    : Optional.empty();
              } catch (BadInput unreadable) {
                broken[0] = true;
                return Optional.of(Events.UNREADABLE);
              }
            })
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow)
        .iterator();
  }

  private static long check(
      ManyTokensInstance instance,
      JavaPairRDD<Integer, long[]> sent,
      Consumer<Consumer<Move>> again) {
    Stage.begin(instance.graph().spark(), "replaying the moves");
    Exchange exchange = instance.graph().exchange();
    DeclaredIds declared = instance.declared();
    JavaRDD<IntervalShare> shares =
        instance
            .rows()
            .zipPartitions(
                exchange.group(sent),
                (tokens, events) ->
                    List.of(new IntervalShare(tokens, events, declared)).iterator());
    JavaRDD<long[]> heard =
        exchange.group(exchange.join(shares, instance.graph().edgesToLarger(), own -> own.get(0)));
    Replayed found =
        Session.reduce(
            shares.zipPartitions(heard, (own, news) -> List.of(own.next().hear(news)).iterator()),
            Replayed::plus);
    if (found.fault.equals(OccupancyIntervals.Fault.NONE) && !found.broken) {
      return found.length;
    }
    if (found.fault.atTheEnd() && !found.broken) {
      throw new IllegalSequence(
          "the sequence ends after " + found.length + " moves with " + found.fault.cause());
    }
    long culprit = Math.min(found.fault.move(), found.length + 1);
    Events events = new Events(instance.rule(), instance.tokens());
    again.accept(
        move -> {
          String cause =
              events.count() + 1 == culprit && culprit <= found.length
                  ? found.fault.cause()
                  : events.admit(move);
          if (cause != null) {
            throw Replay.illegal(events.count() + 1, move, cause);
          }
        });
    throw CannotRun.changed("the sequence");
  }

  /** As a pass over the edges, it tells each larger neighbour of each stay. */
  private static final class IntervalShare implements Exchange.Pass<long[]> {
    private final OccupancyIntervals intervals = new OccupancyIntervals();
    private final DeclaredIds declared;
    private long length;
    private boolean broken;

    IntervalShare(Iterator<long[]> tokens, Iterator<long[]> events, DeclaredIds declared) {
      this.declared = declared;
      tokens.forEachRemaining(
          rows -> {
            for (int i = 0; i < rows.length; i += 2) {
              if (rows[i + 1] == Round.START) {
                intervals.add(rows[i], OccupancyIntervals.event(0, false));
              } else {
                intervals.addTarget(rows[i]);
              }
            }
          });
      events.forEachRemaining(
          rows -> {
            for (int i = 0; i < rows.length; i += 2) {
              if (rows[i + 1] >= 0) {
                intervals.add(rows[i], rows[i + 1]);
              } else {
                length = Math.max(length, rows[i]);
                broken |= rows[i + 1] == Events.BROKEN;
              }
            }
          });
      intervals.settle();
    }

    @Override
    public void accept(long[] edges, Exchange.Router out) {
      intervals.visit(edges, out::add);
    }

    /** A vertex that was not among the edges hears so from itself. */
    @Override
    public void finish(Exchange.Router out) {
      intervals.forEachUnvisited(
          vertex -> {
            if (!declared.contains(vertex)) {
              out.add(vertex, vertex, 0, 0);
            }
          });
    }

    Replayed hear(Iterator<long[]> news) {
      news.forEachRemaining(intervals::hear);
      return new Replayed(intervals.fault(), length, broken);
    }
  }
}
