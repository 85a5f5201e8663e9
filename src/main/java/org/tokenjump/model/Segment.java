package org.tokenjump.model;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.Serializable;

/**
 * A part of a sequence, as the vertices that tokens leave and those that they arrive at, each in
 * order. Over the whole sequence the i-th of the one list and the i-th of the other make a move. So
 * where arrivals run ahead of departures, their lead is the slack.
 */
public record Segment(long[] leaving, long[] arriving) implements Serializable {
  public static final Segment EMPTY = new Segment(new long[0], new long[0]);

  /** Returns this segment, run from its end to its beginning. */
  public Segment reversed() {
    return new Segment(LongArrays.reverse(arriving.clone()), LongArrays.reverse(leaving.clone()));
  }
}
