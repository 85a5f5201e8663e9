package org.tokenjump.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tokenjump.io.graph.Coordinates;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.instance.PlanCells;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.text.Json;
import org.tokenjump.model.Graph;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Verdict;

/**
 * An instance with its moves, as data for the report's map and work list. The page numbers the
 * vertices that it has a name for. Those on the map come first, and only they have an x and a y.
 */
final class Drawing {
  static final int MOST_VERTICES = 30_000;
  static final int MOST_EDGES = 200_000;
  private static final int MOST_WAITS = 2_000_000;
  private static final int SIDE = 100_000;

  /** This stands for a vertex without a token or a colour. */
  private static final int EMPTY = -1;

  private final Scene scene;
  private final Decision decision;
  private final NamedInstance named;
  private final Problem problem;
  private final VertexIds ids;
  private final List<WorkList.Entry> entries = new ArrayList<>();

  /** This has two positions for each move. */
  private final int[] moves;

  private final int[] marked;
  private final Int2IntLinkedOpenHashMap numbers = new Int2IntLinkedOpenHashMap();
  private final ObjectNode json = Json.object();
  private long waitCount;

  /** Throws LimitReached if the record names a vertex that the instance lacks, or is too large. */
  Drawing(Scene scene) {
    this.scene = scene;
    this.decision = scene.solved().result().decision();
    this.named = requireNonNull(scene.solved().named());
    this.problem = named.instance();
    this.ids = named.ids();
    WorkList.forEach(
        scene.solved(),
        entry -> {
          waitCount += entry.waits().size();
          if (waitCount > MOST_WAITS) {
            throw new LimitReached("its work list is too long for a page; use export --moves");
          }
          entries.add(entry);
        });
    this.moves =
        entries.stream()
            .map(entry -> entry.numbered().move())
            .flatMap(move -> Stream.of(move.source(), move.destination()))
            .mapToInt(label -> label == null ? Moves.NOWHERE : indexOf(label, ids))
            .toArray();
    this.marked =
        Stream.of(decision.planning().obstacle(), decision.planning().differing())
            .filter(Objects::nonNull)
            .flatMap(List::stream)
            .mapToInt(name -> indexOf(name.toString(), ids.vertices()))
            .toArray();
  }

  ObjectNode toJson(Function<Graph, Layout> layOut) {
    int vertices = problem.graph().vertexCount();
    json.put("id", scene.solved().result().id())
        .put("vertices", vertices)
        .put("parks", decision.planning().parking() != null);
    json.set("record", RecordRow.of(scene.solved().result(), decision.verdict().name()));
    PlanCells cells = named.account().cells().get();
    addMap(Placement.of(named, cells), layOut);
    IntStream.range(0, vertices <= MOST_VERTICES ? vertices : 0).forEach(this::numberOf);
    put("marked", Arrays.stream(marked).map(this::numberOf));
    put("frozen", Arrays.stream(scene.frozen()).map(problem::vertexOf).map(this::numberOf));
    put("fenced", Arrays.stream(scene.fenced()).map(problem::vertexOf).map(this::numberOf));
    IntUnaryOperator held =
        ids instanceof VertexIds.OfChoices choices
            ? numberColours(choices, json.putArray("colours"))
            : position -> 0;
    addMoves(held);
    addEnd("start", problem.start(), held);
    addEnd("target", target(), held);
    put(
        "retired",
        numbers
            .keySet()
            .intStream()
            .filter(vertex -> json.has("colours") && problem.target()[vertex] == Moves.NOWHERE)
            .map(this::numberOf));
    numbers
        .keySet()
        .intStream()
        .mapToObj(ids.vertices()::label)
        .forEach(json.putArray("labels")::add);
    addColumns(cells);
    return json;
  }

  private void addMap(Placement placement, Function<Graph, Layout> layOut) {
    Graph graph = problem.rivalries();
    Map<Integer, Coordinates.Point> points = placement.points();
    int[] shown = MapExtent.vertices(graph, mattering(), !points.isEmpty());
    Arrays.stream(shown).forEach(this::numberOf);
    Graph part = shown.length == graph.vertexCount() ? graph : graph.induced(shown);
    boolean isPlaced = Arrays.stream(shown).anyMatch(points::containsKey);
    Layout layout =
        (isPlaced ? Layout.at(shown.length, i -> points.get(shown[i])) : layOut.apply(part))
            .scaledTo(SIDE);
    put("x", Arrays.stream(layout.x()).mapToInt(x -> (int) x));
    put("y", Arrays.stream(layout.y()).mapToInt(y -> (int) y));
    json.putPOJO("edges", MapExtent.edges(part, layout));
    json.put("edgeCount", part.edgeCount()).put("isPlaced", isPlaced);
    put(
        "unplaced",
        IntStream.range(0, shown.length).filter(i -> isPlaced && !points.containsKey(shown[i])));
    put("unread", placement.unread().stream().limit(MOST_VERTICES).mapToInt(this::numberOf));
  }

  /**
   * A move is as in a record, with numbers for vertices and colours. What it waits for is the
   * numbers of earlier moves, from 0.
   */
  private void addMoves(IntUnaryOperator held) {
    ArrayNode list = json.putArray("moves");
    boolean hasColours = json.has("colours");
    for (int i = 0; i < moves.length; i += 2) {
      ArrayNode move = list.addArray();
      if (hasColours) {
        move.add(numberOf(entries.get(i / 2).vertex()));
      }
      for (int position : new int[] {moves[i], moves[i + 1]}) {
        move.add(
            position == Moves.NOWHERE
                ? null
                : Integer.valueOf(hasColours ? held.applyAsInt(position) : numberOf(position)));
      }
    }
    if (decision.planning().hasPhases()) {
      put("phaseOf", entries.stream().mapToInt(entry -> (int) entry.numbered().phase()));
    }
    put("temporary", entries.stream().mapToInt(entry -> entry.temporary() ? 1 : 0));
    put("groupOf", entries.stream().mapToInt(entry -> (int) entry.group()));
    json.putPOJO(
        "waits",
        entries.stream()
            .map(entry -> entry.waits().stream().mapToInt(wait -> (int) wait.step() - 1).toArray())
            .toList());
  }

  /** A vertex holds the number of its colour, or 0 for a plain token. */
  private void addEnd(String field, int[] positions, IntUnaryOperator held) {
    int[] state = new int[problem.graph().vertexCount()];
    Arrays.fill(state, EMPTY);
    Arrays.stream(positions)
        .filter(position -> position >= 0)
        .forEach(position -> state[problem.vertexOf(position)] = held.applyAsInt(position));
    put(field, numbers.keySet().intStream().map(vertex -> state[vertex]));
  }

  private void addColumns(PlanCells cells) {
    ArrayNode columns = json.putArray("columns");
    List<String> names = WorkTable.namesOf(cells);
    for (int i = 0; i < names.size(); i++) {
      int column = i;
      List<String> texts =
          numbers.keySet().intStream().mapToObj(vertex -> cells.cell(vertex, column)).toList();
      columns
          .addObject()
          .put("name", names.get(column))
          .put(
              "isNumber",
              texts.stream()
                  .allMatch(text -> text.isEmpty() || WorkTable.isNumber(names.get(column), text)))
          .put("isPlace", Coordinates.NAMES.contains(names.get(column).toLowerCase(Locale.ROOT)))
          .putPOJO("cells", texts);
    }
  }

  /** Where the ends are open, the target is where the moves lead. */
  private int[] target() {
    if (problem.hasFixedEnds() || decision.verdict() != Verdict.YES) {
      return problem.target();
    }
    int[] end = problem.start().clone();
    for (int i = 0; i < moves.length; i += 2) {
      end[entries.get(i / 2).vertex()] = moves[i + 1];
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

  /** Returns the page's number for a vertex, which is the next one if it has none yet. */
  private int numberOf(int vertex) {
    numbers.putIfAbsent(vertex, numbers.size());
    return numbers.get(vertex);
  }

  private static int indexOf(String label, VertexIds ids) {
    int index = ids.indexOf(label);
    if (index < 0) {
      throw new LimitReached("its input has changed since it was solved: it has no " + label);
    }
    return index;
  }

  private void put(String field, IntStream values) {
    json.putPOJO(field, values.toArray());
  }
}
