package org.tokenjump.search.waiting;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.tokenjump.model.Budget;

/**
 * Seeks the order of a cycle's vertices in which the fewest are parked at once, and then the least
 * in total. A vertex is parked from when the first that waits for it moves, until its own turn. A
 * step moves one vertex to another turn, and costs the edges of the cycle.
 */
public final class OrderAnnealing {
  /** One more at the peak counts as so many more vertices in total. */
  private static final double PEAK_WEIGHT = 5;

  private static final double HOT = 0.5;
  private static final double COLD = 0.08;

  private record Score(int peak, long total, double energy) {}

  private final int[][] waitsFor;
  private final long[] prices;
  private final double usualPrice;
  private final boolean[] gone;

  private OrderAnnealing(Waiting cycle, long[] prices) {
    this.waitsFor = cycle.waitsFor();
    this.prices = prices;
    this.usualPrice = Math.max(1, Arrays.stream(prices).average().orElse(1));
    this.gone = new boolean[prices.length];
  }

  /** Returns an order that is no worse than the first. */
  public static int[] improve(
      Waiting cycle,
      long[] prices,
      int[] first,
      long work,
      SplittableRandom random,
      Budget budget) {
    OrderAnnealing annealing = new OrderAnnealing(cycle, prices);
    int n = first.length;
    long steps =
        Math.min(
            20L * n * n * n,
            work / (4L * n + Arrays.stream(cycle.waitsFor()).mapToLong(row -> row.length).sum()));
    int[] order = first.clone();
    int[] best = first;
    Score now = annealing.scoreOf(order);
    Score least = now;
    for (long step = 0; step < steps && (step % 256 != 0 || !budget.expired()); step++) {
      int from = random.nextInt(n);
      int to = random.nextInt(n);
      shift(order, from, to);
      Score next = annealing.scoreOf(order);
      if (next.energy - now.energy
          > -Math.log(random.nextDouble()) * (HOT + (COLD - HOT) * step / steps)) {
        shift(order, to, from);
        continue;
      }
      now = next;
      if (now.peak < least.peak || (now.peak == least.peak && now.total < least.total)) {
        least = now;
        best = order.clone();
      }
    }
    return best;
  }

  private static void shift(int[] order, int from, int to) {
    int vertex = order[from];
    System.arraycopy(
        order, from < to ? from + 1 : to, order, from < to ? from : to + 1, Math.abs(to - from));
    order[to] = vertex;
  }

  /**
   * The energy also falls with the usual number that wait, which leads the search to a lower peak.
   */
  private Score scoreOf(int[] order) {
    Arrays.fill(gone, false);
    BitSet parked = new BitSet(order.length);
    int waiting = 0;
    int peak = 0;
    long total = 0;
    double cubes = 0;
    for (int vertex : order) {
      gone[vertex] = true;
      for (int blocker : waitsFor[vertex]) {
        if (!gone[blocker]) {
          gone[blocker] = true;
          parked.set(blocker);
          waiting++;
          total += prices[blocker];
        }
      }
      peak = Math.max(peak, waiting);
      cubes += (double) waiting * waiting * waiting;
      waiting -= parked.get(vertex) ? 1 : 0;
    }
    return new Score(
        peak,
        total,
        PEAK_WEIGHT * (peak + 2 * Math.cbrt(cubes / order.length)) + total / usualPrice);
  }
}
