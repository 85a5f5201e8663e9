package org.tokenjump.generate;

import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.tokenjump.model.EdgeSink;

/**
 * Planar instances with 3k - 6 large classes, on which the hub rule alone leaves a quadratic
 * kernel. The k start vertices are the corners of a triangulation. In place of each of its edges
 * lies a path, all of which is adjacent to both corners. The target lies on k of the paths.
 *
 * @param escape whether one more vertex, beside a single corner, lets a token step aside and makes
 *     the answer YES; otherwise all are frozen
 */
record Web(long vertices, int tokens, boolean escape) implements Family {
  Web {
    Recipe.require(tokens >= 3, "a web needs at least 3 tokens");
    Recipe.require(
        vertices >= 4L * tokens - 5,
        "a web with " + tokens + " tokens needs at least " + (4L * tokens - 5) + " vertices");
  }

  @Override
  public void edges(long first, long last, EdgeSink sink) {
    for (long v = Math.max(first, tokens + 1L); v <= last; v++) {
      if (v == tokens + 1L) {
        sink.edge(1, v);
        if (!escape) {
          sink.edge(2, v);
        }
        continue;
      }
      // Each corner is joined to the three before it, and the first three form a triangle.
      long path = (v - firstOnAPath()) % paths();
      long corner = path < 3 ? 2 + Math.min(1, path) : 3 + path / 3;
      sink.edge(corner - 1 - (path < 3 ? path / 2 : path % 3), v);
      sink.edge(corner, v);
      if (v - paths() >= firstOnAPath()) {
        sink.edge(v - paths(), v);
      }
    }
  }

  @Override
  public TokenSets place(int count, SplittableRandom random) {
    return new TokenSets(
        LongStream.rangeClosed(1, tokens).toArray(),
        random
            .longs(firstOnAPath(), firstOnAPath() + paths())
            .distinct()
            .limit(tokens)
            .map(first -> first + paths() * random.nextLong(1 + (vertices - first) / paths()))
            .toArray());
  }

  private long paths() {
    return 3L * tokens - 6;
  }

  private long firstOnAPath() {
    return tokens + 2L;
  }
}
