package org.tokenjump.spark.tokens;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import org.tokenjump.dataset.WorkUnit;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.graph.DeclaredIds;
import org.tokenjump.io.graph.NamedGraph;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.instance.TokenCursor;
import org.tokenjump.io.instance.Tokens;
import org.tokenjump.search.local.Round;
import org.tokenjump.spark.cluster.DistributedGraph;
import org.tokenjump.spark.cluster.Exchange;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.spark.runtime.Stage;
import org.tokenjump.storage.Storage;

/**
 * The tokens as the user gave them, unchecked: rows of a vertex and its end, by the graph's shares.
 *
 * @param lines those of the start and of the target, for messages
 */
public record TokenRows(
    String name, JavaRDD<long[]> rows, long[] lines, DeclaredIds declared, List<String> warnings) {
  /** What a part has said of itself. */
  private record Survey(long startLine, long targetLine, boolean zero, @Nullable BadInput fault)
      implements Serializable {}

  /** Throws {@link BadInput} for a file that is not well formed. */
  public static TokenRows load(WorkUnit.TokenFile file, DistributedGraph graph, Storage storage) {
    Stage.begin(graph.spark(), "reading the tokens");
    Exchange exchange = graph.exchange();
    TokenCursor.Source kind = file.kind();
    String hint = graph.declared().hint();
    String name = Storage.display(file.path());
    List<Survey> surveys =
        Session.mapEach(
            graph.spark(), file.parts(), part -> survey(storage.source(part), kind, hint));
    surveys.stream()
        .map(Survey::fault)
        .filter(Objects::nonNull)
        .findFirst()
        .ifPresent(
            fault -> {
              throw fault;
            });
    long[] lines = {
      surveys.stream().mapToLong(Survey::startLine).max().orElse(0),
      surveys.stream().mapToLong(Survey::targetLine).max().orElse(0)
    };
    if (lines[0] == 0 || lines[1] == 0) {
      throw new BadInput(name, 0, TokenCursor.missing(lines[0] == 0));
    }
    if (kind == TokenCursor.Source.PART) {
      Arrays.fill(lines, 0);
    }
    JavaRDD<long[]> rows =
        exchange.group(
            Session.distribute(graph.spark(), file.parts())
                .flatMapToPair(
                    part ->
                        exchange.routed(
                            pieces(storage.source(part), kind),
                            (cursor, out) ->
                                cursor
                                    .labels()
                                    .forEach(
                                        label ->
                                            out.add(
                                                VertexIds.parse(label).orElseThrow(),
                                                cursor.isStart() ? Round.START : Round.TARGET)))));
    boolean fromZero =
        graph.declared().couldStartAtZero() && surveys.stream().anyMatch(Survey::zero);
    return new TokenRows(
        name,
        rows,
        lines,
        fromZero ? new DeclaredIds(0, graph.declared().count(), false) : graph.declared(),
        fromZero ? List.of(BadInput.locate(name, lines[0], NamedGraph.FROM_ZERO)) : List.of());
  }

  public static TokenRows of(JavaRDD<Long> start, JavaRDD<Long> target, DistributedGraph graph) {
    Exchange exchange = graph.exchange();
    return new TokenRows(
        "",
        exchange.group(
            exchange
                .send(start, (id, out) -> out.add(id, Round.START))
                .union(exchange.send(target, (id, out) -> out.add(id, Round.TARGET)))),
        new long[2],
        graph.declared(),
        List.of());
  }

  private static Survey survey(ByteSource part, TokenCursor.Source kind, String hint) {
    long[] lines = new long[2];
    boolean zero = false;
    try (TokenCursor cursor = new TokenCursor(part, kind)) {
      while (cursor.next()) {
        lines[cursor.isStart() ? 0 : 1] = cursor.line();
        for (String label : cursor.labels()) {
          zero |=
              VertexIds.parse(label)
                      .orElseThrow(
                          () ->
                              new BadInput(
                                  part.name(),
                                  cursor.line(),
                                  Tokens.outOfRange(
                                      cursor.isStart() ? "start" : "target", label, hint)))
                  == 0;
        }
      }
      return new Survey(lines[0], lines[1], zero, null);
    } catch (BadInput fault) {
      return new Survey(0, 0, false, fault);
    }
  }

  /** Returns the same cursor again and again, each time further on. */
  private static Iterator<TokenCursor> pieces(ByteSource part, TokenCursor.Source kind) {
    TokenCursor cursor = new TokenCursor(part, kind);
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) context -> cursor.close());
    return Stream.generate(() -> cursor).takeWhile(TokenCursor::next).iterator();
  }
}
