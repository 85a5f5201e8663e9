package org.tokenjump.model;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A change-over between two colourings, in which a move changes the colour of one vertex.
 *
 * @param exclusions joins the choices of different vertices that exclude each other, whatever the
 *     gaps say
 * @param start the choice of each vertex, and so {@code target}
 */
public record Recolouring(Gaps gaps, Palettes palettes, Graph exclusions, int[] start, int[] target)
    implements Problem {
  @Override
  public Graph graph() {
    return gaps.graph();
  }

  @Override
  public int positions() {
    return palettes.choices().count();
  }

  @Override
  public int misplaced() {
    return Choices.differing(start, target).length;
  }

  @Override
  public Graph conflictsOfEnds() {
    GraphBuilder builder = new GraphBuilder();
    for (int choice : target) {
      builder.add(choice, start[vertexOf(choice)]);
      forEachClash(choice, start, other -> builder.add(choice, other));
    }
    return builder.build(positions());
  }

  /** Returns the change-over of some ascending vertices alone. */
  public Recolouring on(int[] vertices) {
    int[] choices = Arrays.stream(vertices).flatMap(palettes.choices()::of).toArray();
    int[] first = new int[vertices.length + 1];
    IntStream.range(0, vertices.length)
        .forEach(i -> first[i + 1] = first[i] + palettes.choices().countOf(vertices[i]));
    Gaps inner = new Gaps(graph().induced(vertices), 0);
    inner
        .graph()
        .forEachEdge(
            (u, v) ->
                inner.require(
                    (int) u, (int) v, gaps().between(vertices[(int) u], vertices[(int) v])));
    UnaryOperator<int[]> among =
        end ->
            Arrays.stream(vertices)
                .map(vertex -> Arrays.binarySearch(choices, end[vertex]))
                .toArray();
    return new Recolouring(
        inner,
        new Palettes(
            new Choices(first), Arrays.stream(choices).mapToLong(palettes::colour).toArray()),
        exclusions().induced(choices),
        among.apply(start()),
        among.apply(target()));
  }

  @Override
  public Graph rivalries() {
    if (exclusions.edgeCount() == 0) {
      return graph();
    }
    GraphBuilder builder = new GraphBuilder();
    graph().forEachEdge((u, v) -> builder.add((int) u, (int) v));
    exclusions.forEachEdge((u, v) -> builder.add(vertexOf((int) u), vertexOf((int) v)));
    return builder.build(start.length);
  }

  @Override
  public int vertexOf(int choice) {
    return palettes.choices().owner(choice);
  }

  @Override
  public int positionOf(int vertex) {
    return start[vertex];
  }

  @Override
  public int tokenOn(int choice) {
    return vertexOf(choice);
  }

  @Override
  public <R> R match(Function<Instance, R> forTokens, Function<Recolouring, R> forColours) {
    return forColours.apply(this);
  }

  @Override
  public void forEachConflict(int choice, IntConsumer action) {
    forEachWithinGap(choice, action);
    for (int other : exclusions.neighbours(choice)) {
      action.accept(other);
    }
  }

  /** Passes on, ascending, the choices of neighbours whose colours are too close to this one's. */
  public void forEachWithinGap(int choice, IntConsumer action) {
    int vertex = vertexOf(choice);
    int[] around = graph().neighbours(vertex);
    for (int i = 0; i < around.length; i++) {
      int gap = gaps.at(vertex, i);
      if (gap == 0) {
        continue;
      }
      int found = palettes.choice(around[i], palettes.colour(choice));
      int other = found < 0 ? -found - 1 : found;
      while (other > palettes.choices().first(around[i])
          && palettes.closerThan(choice, other - 1, gap)) {
        other--;
      }
      for (;
          other < palettes.choices().end(around[i]) && palettes.closerThan(choice, other, gap);
          other++) {
        action.accept(other);
      }
    }
  }

  /**
   * Passes on, once each, the choices of other vertices in a colouring that clash with this one. A
   * vertex that is parked has {@link Moves#NOWHERE} there.
   */
  public void forEachClash(int choice, int[] colouring, IntConsumer action) {
    int vertex = vertexOf(choice);
    int[] around = graph().neighbours(vertex);
    for (int i = 0; i < around.length; i++) {
      int held = colouring[around[i]];
      if (held != Moves.NOWHERE
          && palettes.closerThan(choice, held, gaps.at(vertex, i))
          && !exclusions.adjacent(choice, held)) {
        action.accept(held);
      }
    }
    for (int other : exclusions.neighbours(choice)) {
      if (colouring[vertexOf(other)] == other) {
        action.accept(other);
      }
    }
  }

  /**
   * Lists the clashes within both ends, in the words that the functions have for a vertex and for
   * the colour of a choice.
   */
  public Clashes clashes(IntFunction<String> vertex, IntFunction<String> colour) {
    Clashes clashes = new Clashes();
    for (boolean atStart : new boolean[] {true, false}) {
      int[] end = atStart ? start : target;
      for (int choice : end) {
        forEachClash(
            choice,
            end,
            other -> {
              if (choice < other) {
                clashes.add(
                    atStart, vertexOf(choice), () -> inWords(choice, other, vertex, colour));
              }
            });
      }
    }
    return clashes;
  }

  private String inWords(
      int first, int second, IntFunction<String> vertex, IntFunction<String> colour) {
    int gap = gaps.between(vertexOf(first), vertexOf(second));
    String both = vertex.apply(vertexOf(first)) + " and " + vertex.apply(vertexOf(second));
    if (gap <= 1 && palettes.colour(first) == palettes.colour(second)) {
      return both + " both have " + colour.apply(first);
    }
    return both
        + " have "
        + colour.apply(first)
        + " and "
        + colour.apply(second)
        + (palettes.closerThan(first, second, gap)
            ? ", which must be at least " + gap + " apart"
            : ", which exclude each other");
  }
}
