package org.tokenjump.search.obstacles;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Verdict;

/**
 * Takes vertices out of an obstacle while it stays one: large connected chunks first, and then ever
 * smaller ones, as in delta debugging (Zeller and Hildebrandt, 2002). It ends when no single vertex
 * can go, or when the time is up.
 */
public final class ObstacleShrinking {
  private static final long FIRST_WORK = 20_000;
  private static final int GROWTH = 16;
  private static final long MOST_WORK = 1L << 34;

  private final Graph graph;
  private final ObstacleJudge judge;
  private final Budget budget;
  private final List<int[]> found = new ArrayList<>();
  private int[] obstacle;
  private boolean undecided;

  private ObstacleShrinking(Graph graph, int[] obstacle, ObstacleJudge judge, Budget budget) {
    this.graph = graph;
    this.obstacle = obstacle;
    this.judge = judge;
    this.budget = budget;
  }

  /**
   * The vertices ascend. Returns the obstacle after each round, the smallest first. Later rounds
   * allow more work, so theirs may be harder to confirm.
   */
  public static List<int[]> of(Graph graph, int[] obstacle, ObstacleJudge judge, Budget budget) {
    ObstacleShrinking shrinking = new ObstacleShrinking(graph, obstacle, judge, budget);
    try {
      shrinking.run();
    } catch (LimitReached limit) {
      budget.statistics().stage(() -> "the obstacle may not be the smallest: " + limit.reason());
    }
    shrinking.endRound();
    return shrinking.found;
  }

  private void run() {
    for (long work = FIRST_WORK; work <= MOST_WORK; ) {
      int before = obstacle.length;
      undecided = false;
      for (int chunk = Integer.highestOneBit(before) / 2; chunk >= 1; chunk /= 2) {
        dropChunks(chunk, work);
      }
      endRound();
      if (obstacle.length == before && !undecided) {
        return;
      }
      work *= undecided && obstacle.length > before - before / 4 - 1 ? GROWTH : 1;
    }
  }

  private void endRound() {
    if (found.isEmpty() || found.get(0).length > obstacle.length) {
      found.add(0, obstacle);
    }
  }

  private void dropChunks(int size, long work) {
    Graph inner = graph.induced(obstacle);
    int[] order =
        inner.components().stream()
            .flatMapToInt(part -> Arrays.stream(inner.nearest(new int[] {part[0]}, part.length)))
            .map(i -> obstacle[i])
            .toArray();
    for (int from = 0; from < order.length; from += size) {
      budget.check();
      IntSet chunk = new IntOpenHashSet(order, from, Math.min(size, order.length - from));
      int[] rest = Arrays.stream(obstacle).filter(vertex -> !chunk.contains(vertex)).toArray();
      if (rest.length < obstacle.length) {
        int[] trimmed = judge.trim(rest);
        if (!accept(trimmed, work) && size == 1 && trimmed.length < rest.length) {
          accept(rest, work);
        }
      }
    }
  }

  private boolean accept(int[] smaller, long work) {
    Verdict verdict = smaller.length == 0 ? Verdict.YES : judge.judge(smaller, work);
    undecided |= verdict == Verdict.UNKNOWN;
    obstacle = verdict == Verdict.NO ? smaller : obstacle;
    return verdict == Verdict.NO;
  }
}
