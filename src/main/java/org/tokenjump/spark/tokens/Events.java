package org.tokenjump.spark.tokens;

import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.tokenjump.check.OccupancyIntervals;
import org.tokenjump.check.Replay;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.model.Rule;
import org.tokenjump.spark.cluster.Exchange;

/**
 * Sends each move to its vertices, up to the first that is illegal whatever the graph. An empty
 * item is an unreadable one.
 */
final class Events implements Exchange.Pass<List<String>> {
  /**
   * Marks the one row that tells where a file ended, or broke off. Its vertex is the number of
   * moves before.
   */
  static final long END = -1;

  static final long BROKEN = -2;

  private final Rule rule;
  private long tokens;
  private long count;
  private boolean broken;
  private OptionalLong source = OptionalLong.empty();
  private OptionalLong destination = OptionalLong.empty();

  Events(Rule rule, long tokens) {
    this.rule = rule;
    this.tokens = tokens;
  }

  long count() {
    return count;
  }

  /** Counts a move, or returns why it is illegal. */
  @Nullable String admit(String from, String to) {
    source = VertexIds.parse(from);
    destination = VertexIds.parse(to);
    if (source.isEmpty() && !from.isEmpty()) {
      return "there is no token on " + from;
    }
    if (destination.isEmpty() && !to.isEmpty()) {
      return "there is no vertex " + to;
    }
    String fault = Replay.faultInForm(rule, source.isPresent(), destination.isPresent(), tokens);
    if (fault == null) {
      tokens += (source.isPresent() ? -1 : 0) + (destination.isPresent() ? 1 : 0);
      count++;
    }
    return fault;
  }

  @Override
  public void accept(List<String> move, Exchange.Router out) {
    broken = broken || move.isEmpty() || admit(move.get(0), move.get(1)) != null;
    if (!broken) {
      source.ifPresent(vertex -> out.add(vertex, OccupancyIntervals.event(count, true)));
      destination.ifPresent(vertex -> out.add(vertex, OccupancyIntervals.event(count, false)));
    }
  }

  @Override
  public void finish(Exchange.Router out) {
    out.add(count, broken ? BROKEN : END);
  }
}
