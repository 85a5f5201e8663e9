package org.tokenjump.spark.cluster;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;
import scala.Tuple2;

/**
 * The group-by that all passes share. A row is a few longs, and rows travel end to end in arrays,
 * so nothing is boxed. Two results with the same number of shares hold a vertex in the same share,
 * so they can be joined share by share.
 */
public record Exchange(int shares) implements Serializable {
  private static final int MOST_BUFFERED = 1 << 21;

  /** Arrays of about this length stay in the cache while they are filled, sent and joined. */
  private static final int BUFFERED_PER_SHARE = 1 << 12;

  /** Sends on rows for the items of one partition, and perhaps more at its end. */
  public interface Pass<T> {
    void accept(T item, Router out);

    default void finish(Router out) {}
  }

  /** One that keeps nothing between items. */
  public interface Emitter<T> extends Pass<T>, Serializable {}

  /** Collects rows by their shares. The first value of a row decides which. */
  public final class Router {
    private final long[][] buckets = new long[shares][0];
    private final int[] sizes = new int[shares];
    private int buffered;

    public void add(long vertex, long value) {
      int share = shareOf(vertex);
      int at = extend(share, 2);
      buckets[share][at] = vertex;
      buckets[share][at + 1] = value;
    }

    public void add(long vertex, long second, long third) {
      addTo(shareOf(vertex), vertex, second, third);
    }

    public void add(long vertex, long second, long third, long fourth) {
      int share = shareOf(vertex);
      addTo(share, vertex, second, third);
      int at = extend(share, 1);
      buckets[share][at] = fourth;
    }

    public void addTo(int share, long first, long second, long third) {
      int at = extend(share, 3);
      long[] bucket = buckets[share];
      bucket[at] = first;
      bucket[at + 1] = second;
      bucket[at + 2] = third;
    }

    /** Returns where so many more values go. */
    private int extend(int share, int more) {
      int at = sizes[share];
      if (at + more > buckets[share].length) {
        buckets[share] = Arrays.copyOf(buckets[share], 2 * at + more);
      }
      sizes[share] = at + more;
      buffered += more;
      return at;
    }

    private void drainInto(Deque<Tuple2<Integer, long[]>> ready) {
      for (int share = 0; share < shares; share++) {
        if (sizes[share] > 0) {
          ready.add(new Tuple2<>(share, Arrays.copyOf(buckets[share], sizes[share])));
          sizes[share] = 0;
        }
      }
      buffered = 0;
    }
  }

  /** By another hash than the tables within a share use, whose probes would cluster otherwise. */
  public int shareOf(long vertex) {
    return (int) (((HashCommon.murmurHash3(vertex) >>> 32) * shares) >>> 32);
  }

  public <T> JavaPairRDD<Integer, long[]> send(JavaRDD<T> items, Emitter<T> emitter) {
    return items.mapPartitionsToPair(all -> routed(all, emitter));
  }

  /** Does what {@link #send} does, for a function of a whole partition and its number. */
  public <T> JavaPairRDD<Integer, long[]> sendEach(
      JavaRDD<T> items, Function2<Integer, List<T>, Consumer<Router>> whole) {
    return JavaPairRDD.fromJavaRDD(
        items.mapPartitionsWithIndex(
            (index, all) ->
                routed(List.of(whole.call(index, listOf(all))).iterator(), Consumer::accept),
            false));
  }

  /**
   * Streams each share of a large table through a pass that is made from the same share of a small
   * one.
   */
  public <S> JavaPairRDD<Integer, long[]> join(
      JavaRDD<S> small, JavaRDD<long[]> large, Function<List<S>, Pass<long[]>> open) {
    return JavaPairRDD.fromJavaRDD(
        small.zipPartitions(large, (held, streamed) -> routed(streamed, open.call(listOf(held)))));
  }

  /**
   * The rows by their shares. Spark keeps them on disk, so reading them again repeats nothing
   * before.
   */
  public JavaRDD<long[]> group(JavaPairRDD<Integer, long[]> sent) {
    return sent.mapValues(PackedLongs::pack)
        .partitionBy(new HashPartitioner(shares))
        .values()
        .map(PackedLongs::unpack);
  }

  public static <T> List<T> listOf(Iterator<T> items) {
    List<T> all = new ArrayList<>();
    items.forEachRemaining(all::add);
    return all;
  }

  public <T> Iterator<Tuple2<Integer, long[]>> routed(Iterator<T> items, Pass<T> pass) {
    Router router = new Router();
    Deque<Tuple2<Integer, long[]>> ready = new ArrayDeque<>();
    return new Iterator<>() {
      private boolean finished;

      @Override
      public boolean hasNext() {
        while (ready.isEmpty() && !finished) {
          finished = !items.hasNext();
          if (finished) {
            pass.finish(router);
          } else {
            pass.accept(items.next(), router);
          }
          if (finished
              || router.buffered > Math.min(MOST_BUFFERED, (long) BUFFERED_PER_SHARE * shares)) {
            router.drainInto(ready);
          }
        }
        return !ready.isEmpty();
      }

      @Override
      public Tuple2<Integer, long[]> next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return ready.remove();
      }
    };
  }
}
