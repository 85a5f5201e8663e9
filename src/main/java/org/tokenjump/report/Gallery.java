package org.tokenjump.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Result;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Verdict;

/**
 * Chooses the instances of a run that are drawn, and keeps their drawings within the room of a
 * page.
 */
public final class Gallery {
  private static final int DRAWINGS = 90;
  private static final int MOST_MOVES = 200_000;

  /** A page holds so many edges and moves. A vertex counts as several, as it has to be laid out. */
  private static final long ROOM = 1_500_000;

  private static final int VERTEX_WEIGHT = 5;

  /** Graphs are read up to so many vertices and edges in all. */
  private static final long READING = 10_000_000;

  /** Layouts take most of a report's time, so its drawings share this work. */
  private static final long LAYOUT_WORK = 6_000_000;

  private static final long MOST_WORK_OF_ONE = 1_000_000;

  private final int runCount;
  private int wantedCount = 1;
  private final Top sequences;
  private final Top others;
  private final Map<String, ObjectNode> drawings = new TreeMap<>();
  private final Map<Graph, Layout> layouts = new HashMap<>();

  /** The runs of one report share its room. */
  Gallery(int runCount) {
    this.runCount = runCount;
    int count = Math.max(6, DRAWINGS / runCount);
    // Detours are the most telling to watch.
    sequences =
        new Top(
            2 * count / 3,
            Comparator.comparingLong(
                result -> orZero(result.decision().length()) - orZero(result.sizes().tokens())));
    others =
        new Top(
            count / 3,
            Comparator.comparing((Result result) -> result.decision().planning().obstacle() != null)
                .thenComparingLong(result -> -size(result)));
  }

  void offer(Result result) {
    Decision decision = result.decision();
    if (orZero(result.sizes().vertices()) == 0
        || result.sizes().edges() == null
        || size(result) > READING) {
      return;
    }
    if (decision.verdict() != Verdict.YES) {
      others.offer(result);
    } else if (decision.hasMoves() && orZero(decision.length()) <= MOST_MOVES) {
      sequences.offer(result);
    }
  }

  /** Returns the results to draw. Where room is short, the small ones have it. */
  public List<Result> wanted() {
    List<Result> wanted = new ArrayList<>();
    long room = ROOM / runCount;
    long reading = READING;
    for (Result result :
        Stream.concat(sequences.bestFirst(), others.bestFirst())
            .sorted(Comparator.comparingLong(Gallery::size))
            .toList()) {
      room -=
          VERTEX_WEIGHT * Math.min(Drawing.MOST_VERTICES, orZero(result.sizes().vertices()))
              + Math.min(Drawing.MOST_EDGES, orZero(result.sizes().edges()))
              + orZero(result.decision().length());
      reading -= size(result);
      if (wanted.isEmpty() || (room >= 0 && reading >= 0)) {
        wanted.add(result);
      }
    }
    wantedCount = wanted.size();
    return wanted;
  }

  /** Does nothing if the instance is no longer the one that the result is about. */
  public void draw(Result result, Scene scene) {
    Graph graph = scene.named().instance().graph();
    if (graph.vertexCount() != orZero(result.sizes().vertices())
        || graph.edgeCount() != orZero(result.sizes().edges())) {
      return;
    }
    Drawing drawing;
    try {
      drawing = new Drawing(scene, result.decision());
    } catch (IllegalArgumentException changed) {
      return;
    }
    long work = Math.min(MOST_WORK_OF_ONE, LAYOUT_WORK / runCount / wantedCount);
    drawings.put(
        result.id(),
        drawing.toJson(
            result.id(), part -> layouts.computeIfAbsent(part, same -> Layout.of(same, work))));
  }

  Collection<ObjectNode> drawings() {
    return drawings.values();
  }

  private static long size(Result result) {
    return orZero(result.sizes().vertices()) + orZero(result.sizes().edges());
  }

  private static long orZero(@Nullable Number value) {
    return value == null ? 0 : value.longValue();
  }
}
