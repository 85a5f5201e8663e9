package org.tokenjump.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The same moves, which a spare thread unfolds and renames while the caller's own takes them. */
public record MovesAhead(Moves moves, Workers workers) implements Moves {
  private static final int ENDS_PER_BATCH = 1 << 14;
  private static final int MOST_BATCHES = 8;
  private static final long PAUSE_NANOS = 50_000;

  @Override
  public BigInteger length() {
    return moves.length();
  }

  /** A short sequence is not worth a thread. */
  @Override
  public void forEach(Sink sink) {
    if (workers.threads() == 1 || !moves.longerThan(workers.workAlone() / 8)) {
      moves.forEach(sink);
      return;
    }
    workers.during(
        () -> {
          Relay relay = new Relay();
          if (workers.tryStart(() -> relay.fill(moves))) {
            relay.drainInto(sink);
          } else {
            moves.forEach(sink);
          }
          return true;
        });
  }

  /** Both threads wait by pausing, as an interrupt must not end a replay half way. */
  private static final class Relay implements Sink {
    private final Queue<int[]> batches = new ArrayBlockingQueue<>(MOST_BATCHES);
    private final IntArrayList ends = new IntArrayList();
    private volatile @Nullable Throwable failure;
    private volatile boolean filled;
    private volatile boolean abandoned;

    void fill(Moves source) {
      try {
        source.forEach(this);
        handOver();
      } catch (RuntimeException | Error thrown) {
        failure = thrown;
      } finally {
        filled = true;
      }
    }

    @Override
    public void move(int from, int to) {
      ends.add(from);
      ends.add(to);
      if (ends.size() == ENDS_PER_BATCH) {
        handOver();
      }
    }

    private void handOver() {
      int[] batch = ends.toIntArray();
      ends.clear();
      while (!batches.offer(batch)) {
        if (abandoned) {
          throw new CancellationException();
        }
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }

    void drainInto(Sink sink) {
      try {
        while (!filled || !batches.isEmpty()) {
          int[] batch = batches.poll();
          if (batch == null) {
            LockSupport.parkNanos(PAUSE_NANOS);
            continue;
          }
          for (int i = 0; i < batch.length; i += 2) {
            sink.move(batch[i], batch[i + 1]);
          }
        }
      } finally {
        abandoned = true;
      }
      Throwable thrown = failure;
      if (thrown != null) {
        throw Workers.unchecked(thrown);
      }
    }
  }
}
