package org.tokenjump.generate;

import org.tokenjump.model.EdgeSink;

/** A square grid, numbered row by row. The last row may be short. */
record Grid(long vertices) implements Family {
  @Override
  public void edges(long first, long last, EdgeSink sink) {
    long width = (long) Math.ceil(Math.sqrt((double) vertices));
    for (long v = first; v <= last; v++) {
      if ((v - 1) % width != 0) {
        sink.edge(v - 1, v);
      }
      if (v > width) {
        sink.edge(v - width, v);
      }
    }
  }
}
