package org.tokenjump.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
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
  private static final int DRAWINGS = 3000;
  private static final int MOST_MOVES = 200_000;

  /**
   * A page holds so many edges. A vertex counts as several, as it has to be laid out, and so does a
   * move with all that it waits for.
   */
  private static final long ROOM = 1_500_000;

  private static final int VERTEX_WEIGHT = 5;
  private static final int MOVE_WEIGHT = 12;

  /** Graphs are read up to so many vertices and edges in all. */
  private static final long READING = 10_000_000;

  /** Layouts take most of a report's time, so its drawings share this work. */
  private static final long LAYOUT_WORK = 6_000_000;

  private static final long MOST_WORK_OF_ONE = 200_000;

  private final int runCount;
  private long wantedWeight = 1;
  private final Top sequences;
  private final Top others;
  private final Map<String, ObjectNode> drawings = new TreeMap<>();
  private final Map<String, String> omitted = new TreeMap<>();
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
    } else if (canShow(decision)) {
      sequences.offer(result);
    }
  }

  /** Whether an answer has no sequence, or one that a page can list. */
  public static boolean canShow(Decision decision) {
    return decision.verdict() != Verdict.YES
        || (decision.hasMoves() && orZero(decision.length()) <= MOST_MOVES);
  }

  /**
   * Returns the ids of the results to draw. Plans with phases come first where room is short, and
   * then the small instances.
   */
  public Set<String> wanted() {
    Set<String> wanted = new HashSet<>();
    long room = ROOM / runCount;
    long reading = READING;
    for (Result result :
        Stream.concat(sequences.bestFirst(), others.bestFirst())
            .sorted(
                Comparator.comparing((Result result) -> !result.decision().planning().hasPhases())
                    .thenComparingLong(Gallery::size))
            .toList()) {
      long weight = weightOf(orZero(result.sizes().vertices()), orZero(result.sizes().edges()));
      long needed = weight + MOVE_WEIGHT * orZero(result.decision().length());
      if (wanted.isEmpty() || (needed <= room && size(result) <= reading)) {
        wanted.add(result.id());
        wantedWeight += weight;
        room -= needed;
        reading -= size(result);
      }
    }
    return wanted;
  }

  private static long weightOf(long vertices, long edges) {
    return VERTEX_WEIGHT * Math.min(Drawing.MOST_VERTICES, vertices)
        + Math.min(Drawing.MOST_EDGES, edges);
  }

  /**
   * Throws BadInput if a file cannot be read, and LimitReached if the record does not fit its
   * instance or the page.
   */
  public void draw(Scene scene) {
    drawings.put(
        scene.solved().result().id(),
        new Drawing(scene).toJson(part -> layouts.computeIfAbsent(part, this::layOut)));
  }

  /** Says on the page why a wanted result is not drawn. */
  public void omit(String id, String why) {
    omitted.put(id, why);
  }

  private Layout layOut(Graph graph) {
    long share =
        LAYOUT_WORK / runCount * weightOf(graph.vertexCount(), graph.edgeCount()) / wantedWeight;
    return Layout.of(graph, Math.min(MOST_WORK_OF_ONE, share));
  }

  void addTo(ObjectNode run) {
    run.putArray("drawings").addAll(drawings.values());
    omitted.forEach(run.putObject("omitted")::put);
  }

  private static long size(Result result) {
    return orZero(result.sizes().vertices()) + orZero(result.sizes().edges());
  }

  private static long orZero(@Nullable Number value) {
    return value == null ? 0 : value.longValue();
  }
}
