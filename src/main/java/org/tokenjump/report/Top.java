package org.tokenjump.report;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.tokenjump.io.records.Result;

/** The best few of a stream of results. */
final class Top {
  private final int capacity;
  private final Comparator<Result> order;
  private final PriorityQueue<Result> worstFirst;

  Top(int capacity, Comparator<Result> worstFirst) {
    this.capacity = capacity;
    this.order = worstFirst.thenComparing(Result::id, Comparator.reverseOrder());
    this.worstFirst = new PriorityQueue<>(order);
  }

  void offer(Result result) {
    worstFirst.add(result);
    if (worstFirst.size() > capacity) {
      worstFirst.remove();
    }
  }

  Stream<Result> bestFirst() {
    return worstFirst.stream().sorted(order.reversed());
  }
}
