package org.tokenjump.model;

/** Receives edges by the ids of their ends. */
@FunctionalInterface
public interface EdgeSink {
  void edge(long first, long second);
}
