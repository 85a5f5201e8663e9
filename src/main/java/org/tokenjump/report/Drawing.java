package org.tokenjump.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jgrapht.alg.drawing.FRLayoutAlgorithm2D;
import org.jgrapht.alg.drawing.model.Box2D;
import org.jgrapht.alg.drawing.model.LayoutModel2D;
import org.jgrapht.alg.drawing.model.MapLayoutModel2D;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.text.Json;
import org.tokenjump.model.Graph;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Move;
import org.tokenjump.model.Verdict;

/** A small instance laid out for the report's player. */
final class Drawing {
  private static final int MOST_VERTICES = 80;
  private static final int MOST_EDGES = 400;
  private static final int MOST_MOVES = 500;
  private static final int ITERATIONS = 300;

  private Drawing() {}

  static boolean suits(Result result) {
    Long vertices = result.sizes().vertices();
    Long edges = result.sizes().edges();
    List<Move> moves = result.decision().moves();
    return vertices != null
        && vertices > 0
        && vertices <= MOST_VERTICES
        && edges != null
        && edges <= MOST_EDGES
        && (result.decision().verdict() != Verdict.YES
            || (moves != null && moves.size() <= MOST_MOVES));
  }

  /** Empty if the instance no longer reads, or is no longer the one that the result is about. */
  static Optional<ObjectNode> of(
      Supplier<NamedInstance> loader,
      Result result,
      Function<NamedInstance, RunSummary.Reason> reasonOf) {
    NamedInstance named;
    try {
      named = loader.get();
    } catch (BadInput | LimitReached changed) {
      return Optional.empty();
    }
    Graph graph = named.instance().graph();
    if (graph.vertexCount() != requireNonNull(result.sizes().vertices())
        || graph.edgeCount() != requireNonNull(result.sizes().edges())) {
      return Optional.empty();
    }
    ObjectNode json =
        Json.object().put("id", result.id()).put("verdict", result.decision().verdict().name());
    ArrayNode moves = json.putArray("moves");
    for (Move move : Objects.requireNonNullElse(result.decision().moves(), List.<Move>of())) {
      ArrayNode pair = moves.addArray();
      for (String id : Arrays.asList(move.source(), move.destination())) {
        Integer vertex = id == null ? null : named.ids().indexOf(id);
        if (vertex != null && vertex < 0) {
          return Optional.empty();
        }
        pair.add(vertex);
      }
    }
    Arrays.stream(named.instance().start()).forEach(json.putArray("start")::add);
    Arrays.stream(named.instance().target()).forEach(json.putArray("target")::add);
    if (result.decision().verdict() == Verdict.NO) {
      RunSummary.Reason reason = reasonOf.apply(named);
      Arrays.stream(reason.frozen()).forEach(json.putArray("frozen")::add);
      Arrays.stream(reason.fenced()).forEach(json.putArray("fenced")::add);
    }
    VertexIds ids = named.ids();
    if (ids instanceof VertexIds.OfChoices choices) {
      ids = choices.vertices();
      addChoices(choices, json);
    }
    ArrayNode edges = json.putArray("edges");
    graph.forEachEdge((u, v) -> edges.addArray().add(u).add(v));
    LayoutModel2D<Integer> layout = layOut(graph);
    ArrayNode vertices = json.putArray("vertices");
    for (int v = 0; v < graph.vertexCount(); v++) {
      vertices
          .addObject()
          .put("label", ids.label(v))
          .put("x", Math.round(layout.get(v).getX()))
          .put("y", Math.round(layout.get(v).getY()));
    }
    return Optional.of(json);
  }

  /** Under recolouring, the ends and the moves name choices. This says what those are. */
  private static void addChoices(VertexIds.OfChoices ids, ObjectNode json) {
    ObjectNode choices = json.putObject("choices");
    Stream.of("start", "target", "moves", "frozen", "fenced")
        .flatMap(field -> Json.listOf(json.path(field), item -> item).stream())
        .flatMap(item -> item.isArray() ? Stream.of(item.path(0), item.path(1)) : Stream.of(item))
        .map(JsonNode::asInt)
        .forEach(
            choice ->
                choices
                    .putArray(choice.toString())
                    .add(ids.palettes().choices().owner(choice))
                    .add(ids.colourOf(choice)));
  }

  private static LayoutModel2D<Integer> layOut(Graph graph) {
    LayoutModel2D<Integer> layout = new MapLayoutModel2D<>(Box2D.of(1000, 560));
    new FRLayoutAlgorithm2D<Integer, Object>(
            ITERATIONS, FRLayoutAlgorithm2D.DEFAULT_NORMALIZATION_FACTOR, new Random(1))
        .layout(graph.toJgrapht(), layout);
    return layout;
  }
}
