package org.tokenjump.io.graph;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.text.LineReader;

/** What a scan of edges has seen. The tallies of consecutive ranges of a file add up. */
public final class EdgeTally implements Serializable {
  long lines;
  long edges;
  long largestId = Long.MIN_VALUE;
  long smallestId = Long.MAX_VALUE;
  long selfLoops;
  long zeros;

  /** This counts the edges of all parts of the graph together, once they are scanned. */
  long edgesOfGraph;

  boolean amongOthers;

  /** These are lines where something first occurred, or 0. */
  long firstSelfLoop;

  long firstZero;
  long firstLast;

  public long lines() {
    return lines;
  }

  public long edges() {
    return edges;
  }

  /** Adds the range that follows this one. */
  public void append(EdgeTally next) {
    firstSelfLoop = earliest(firstSelfLoop, next.firstSelfLoop);
    firstZero = earliest(firstZero, next.firstZero);
    firstLast = earliest(firstLast, next.firstLast);
    largestId = Math.max(largestId, next.largestId);
    smallestId = Math.min(smallestId, next.smallestId);
    zeros += next.zeros;
    selfLoops += next.selfLoops;
    edges += next.edges;
    lines += next.lines;
  }

  public void count(long first, long second, long line) {
    edges++;
    name(first);
    name(second);
    if (first == second && selfLoops++ == 0) {
      firstSelfLoop = line;
    }
  }

  void name(long id) {
    largestId = Math.max(largestId, id);
    smallestId = Math.min(smallestId, id);
    zeros += id == 0 ? 1 : 0;
  }

  void amongParts(EdgeTally all, boolean several) {
    edgesOfGraph = all.edges;
    amongOthers = several;
    if (several && firstZero == 0) {
      largestId = all.largestId;
      smallestId = all.smallestId;
    }
  }

  /** Does what {@link #count} does, where the ids must be 1 to n, or 0 to n - 1. */
  public void countWithin(long vertices, long first, long second, LineReader at) {
    long low = Math.min(first, second);
    long high = Math.max(first, second);
    if (low < 0 || high > vertices || vertices == 0) {
      throw at.fault(
          "vertex "
              + (low < 0 ? low : high)
              + " is out of range; the graph declares "
              + vertices
              + " vertices");
    }
    if (low == 0 && firstZero == 0) {
      firstZero = at.number();
    }
    if (high == vertices && firstLast == 0) {
      firstLast = at.number();
    }
    count(first, second, at.number());
  }

  /** The warnings that all formats share, or {@link BadInput} if the numbering is contradictory. */
  public List<String> warnings(String file) {
    if (firstZero > 0 && firstLast > 0) {
      throw new BadInput(
          file,
          Math.max(firstZero, firstLast),
          "both vertex 0 and vertex "
              + largestId
              + " occur, which is one more than the "
              + largestId
              + " declared; number them from 1 or from 0");
    }
    List<String> warnings = new ArrayList<>();
    if (firstZero > 0) {
      warnings.add(
          BadInput.locate(
              file, firstZero, "vertex 0 occurs, so vertices are taken to be numbered from 0"));
    }
    if (selfLoops > 0) {
      warnings.add(
          BadInput.locate(
              file,
              firstSelfLoop,
              selfLoops == 1 ? "a self-loop is dropped" : selfLoops + " self-loops are dropped"));
    }
    return warnings;
  }

  private long earliest(long own, long inNext) {
    return own > 0 || inNext == 0 ? own : lines + inNext;
  }
}
