package org.tokenjump.search.obstacles;

import org.tokenjump.model.Verdict;

/** Tells whether some vertices are an obstacle. */
public interface ObstacleJudge {
  /**
   * Returns NO if the problem on these ascending vertices is NO, and UNKNOWN if so much work does
   * not tell.
   */
  Verdict judge(int[] vertices, long work);

  /** Returns the vertices without those that are unlikely to matter. */
  default int[] trim(int[] vertices) {
    return vertices;
  }
}
