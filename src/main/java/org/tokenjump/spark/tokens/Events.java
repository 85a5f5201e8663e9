package org.tokenjump.spark.tokens;

import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.tokenjump.check.OccupancyIntervals;
import org.tokenjump.check.Replay;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.model.Move;
import org.tokenjump.model.Rule;
import org.tokenjump.spark.cluster.Exchange;

/** Sends each move to its vertices, up to the first that is illegal whatever the graph. */
final class Events implements Exchange.Pass<Move> {
  /**
   * Marks the one row that tells where a file ended, or broke off. Its vertex is the number of
   * moves before.
   */
  static final long END = -1;

  static final long BROKEN = -2;

  /** No rule has a move with neither side, so it can stand for a line that cannot be read. */
  static final Move UNREADABLE = new Move(null, null);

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
  @Nullable String admit(Move move) {
    source = VertexIds.parse(Objects.toString(move.source(), ""));
    destination = VertexIds.parse(Objects.toString(move.destination(), ""));
    if (source.isEmpty() && move.from() != null) {
      return "there is no token on " + move.from();
    }
    if (destination.isEmpty() && move.to() != null) {
      return "there is no vertex " + move.to();
    }
    String fault = Replay.faultInForm(rule, source.isPresent(), destination.isPresent(), tokens);
    if (fault == null) {
      tokens += (source.isPresent() ? -1 : 0) + (destination.isPresent() ? 1 : 0);
      count++;
    }
    return fault;
  }

  @Override
  public void accept(Move move, Exchange.Router out) {
    broken = broken || admit(move) != null;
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
