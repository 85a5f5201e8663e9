package org.tokenjump.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.text.Json;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Verdict;

/** An instance, or the part of it that matters, as data for the report's map. */
final class Drawing {
  static final int MOST_VERTICES = 30_000;
  static final int MOST_EDGES = 200_000;

  /**
   * Without coordinates, a small layout is much clearer. So only the surroundings are laid out: so
   * many vertices, and some more for each that matters.
   */
  private static final int SURROUNDINGS = 100;

  private static final int SURROUNDINGS_OF_EACH = 6;
  private static final int SIDE = 100_000;

  /** These stand for a vertex without a token, and for a vertex that is not drawn. */
  private static final int EMPTY = -1;

  private static final int OFF_MAP = -1;

  private final Scene scene;
  private final Decision decision;
  private final Problem problem;
  private final VertexIds ids;
  private final Graph graph;

  /** Two positions for each move. */
  private final int[] moves;

  private final int[] marked;
  private final int[] shown;

  /** Throws IllegalArgumentException if the record names a vertex that the instance lacks. */
  Drawing(Scene scene, Decision decision) {
    this.scene = scene;
    this.decision = decision;
    this.problem = scene.named().instance();
    this.ids = scene.named().ids();
    this.graph = problem.rivalries();
    this.moves =
        scene.phases().stream()
            .flatMap(List::stream)
            .flatMap(move -> Stream.of(move.source(), move.destination()))
            .mapToInt(label -> label == null ? Moves.NOWHERE : indexOf(label, ids))
            .toArray();
    this.marked =
        Stream.of(decision.planning().obstacle(), decision.planning().differing())
            .filter(Objects::nonNull)
            .flatMap(List::stream)
            .mapToInt(name -> indexOf(name.toString(), ids.vertices()))
            .toArray();
    this.shown = verticesToShow();
  }

  ObjectNode toJson(String id, Function<Graph, Layout> layOut) {
    ObjectNode json =
        Json.object()
            .put("id", id)
            .put("verdict", decision.verdict().name())
            .put("reason", decision.reason())
            .put("vertices", graph.vertexCount())
            .put("parks", decision.planning().parking() != null);
    Graph part = graph.induced(shown);
    boolean placed = Arrays.stream(shown).anyMatch(scene.points()::containsKey);
    Layout layout =
        (placed ? Layout.at(shown.length, i -> scene.points().get(shown[i])) : layOut.apply(part))
            .scaledTo(SIDE);
    put(json, "x", Arrays.stream(layout.x()).mapToInt(x -> (int) x));
    put(json, "y", Arrays.stream(layout.y()).mapToInt(y -> (int) y));
    Arrays.stream(shown).mapToObj(ids.vertices()::label).forEach(json.putArray("labels")::add);
    ArrayNode edges = json.putArray("edges");
    part.forEachEdge((u, v) -> edges.add(u).add(v));
    put(json, "marked", onMap(Arrays.stream(marked)));
    put(json, "frozen", onMap(Arrays.stream(scene.frozen()).map(problem::vertexOf)));
    put(json, "fenced", onMap(Arrays.stream(scene.fenced()).map(problem::vertexOf)));
    if (decision.planning().hasPhases()) {
      put(json, "phaseSizes", scene.phases().stream().mapToInt(List::size));
    }
    addStates(json);
    return json;
  }

  /**
   * A vertex holds the number of its colour, or 0 for a plain token. A move is as in a record, with
   * such numbers.
   */
  private void addStates(ObjectNode json) {
    IntUnaryOperator held =
        ids instanceof VertexIds.OfChoices choices
            ? numberColours(choices, json.putArray("colours"))
            : position -> 0;
    Map.of("start", problem.start(), "target", target())
        .forEach(
            (field, positions) -> {
              int[] state = new int[graph.vertexCount()];
              Arrays.fill(state, EMPTY);
              Arrays.stream(positions)
                  .filter(position -> position >= 0)
                  .forEach(
                      position -> state[problem.vertexOf(position)] = held.applyAsInt(position));
              put(json, field, Arrays.stream(shown).map(vertex -> state[vertex]));
            });
    ArrayNode list = json.putArray("moves");
    boolean hasColours = json.has("colours");
    for (int i = 0; i < moves.length; i += 2) {
      ArrayNode move = list.addArray();
      if (hasColours) {
        move.add(placeOf(problem.vertexOf(Math.max(moves[i], moves[i + 1]))));
      }
      for (int position : new int[] {moves[i], moves[i + 1]}) {
        move.add(
            position == Moves.NOWHERE
                ? null
                : Integer.valueOf(hasColours ? held.applyAsInt(position) : placeOf(position)));
      }
    }
  }

  /** Where the ends are open, the target is where the moves lead. */
  private int[] target() {
    if (problem.hasFixedEnds() || decision.verdict() != Verdict.YES) {
      return problem.target();
    }
    int[] end = problem.start().clone();
    for (int i = 0; i < moves.length; i += 2) {
      end[problem.vertexOf(Math.max(moves[i], moves[i + 1]))] = moves[i + 1];
    }
    return end;
  }

  /** Lists the colours that occur, in their order, and returns the number of each choice's. */
  private IntUnaryOperator numberColours(VertexIds.OfChoices choices, ArrayNode names) {
    long[] colours =
        Stream.of(problem.start(), problem.target(), moves)
            .flatMapToInt(Arrays::stream)
            .filter(choice -> choice >= 0)
            .mapToLong(choices.palettes()::colour)
            .distinct()
            .sorted()
            .toArray();
    Arrays.stream(colours).mapToObj(choices.colours()::name).forEach(names::add);
    return choice -> Arrays.binarySearch(colours, choices.palettes().colour(choice));
  }

  private int[] verticesToShow() {
    int[] mattering = mattering();
    int most =
        scene.points().isEmpty()
            ? (int)
                Math.min(
                    MOST_VERTICES, SURROUNDINGS + (long) SURROUNDINGS_OF_EACH * mattering.length)
            : MOST_VERTICES;
    int[] vertices =
        graph.vertexCount() <= most
            ? IntStream.range(0, graph.vertexCount()).toArray()
            : nearest(mattering, most);
    while (graph.induced(vertices).edgeCount() > MOST_EDGES) {
      vertices = nearest(mattering, vertices.length * 3 / 4);
    }
    return vertices;
  }

  /** If not all that matter fit, it shows the surroundings of the first. */
  private int[] nearest(int[] mattering, int most) {
    return Arrays.stream(
            graph.nearest(mattering.length > most ? new int[] {mattering[0]} : mattering, most))
        .sorted()
        .toArray();
  }

  /**
   * Returns the marked vertices, or else those of the moves, or else those where the ends differ.
   */
  private int[] mattering() {
    IntStream differing =
        Arrays.stream(problem.target())
            .filter(
                position ->
                    position >= 0
                        && problem.hasFixedEnds()
                        && Arrays.binarySearch(problem.start(), position) < 0);
    return Stream.of(
            Arrays.stream(marked),
            Arrays.stream(moves)
                .filter(position -> position != Moves.NOWHERE)
                .map(problem::vertexOf),
            differing.map(problem::vertexOf),
            IntStream.of(0))
        .map(vertices -> vertices.distinct().toArray())
        .filter(vertices -> vertices.length > 0)
        .findFirst()
        .orElseThrow();
  }

  private int placeOf(int vertex) {
    return Math.max(OFF_MAP, Arrays.binarySearch(shown, vertex));
  }

  private IntStream onMap(IntStream vertices) {
    return vertices.map(this::placeOf).filter(place -> place != OFF_MAP);
  }

  private static int indexOf(String label, VertexIds ids) {
    int index = ids.indexOf(label);
    if (index < 0) {
      throw new IllegalArgumentException("the instance has no " + label);
    }
    return index;
  }

  private static void put(ObjectNode json, String field, IntStream values) {
    values.forEach(json.putArray(field)::add);
  }
}
