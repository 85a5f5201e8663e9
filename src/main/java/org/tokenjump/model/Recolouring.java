package org.tokenjump.model;

import java.util.function.IntConsumer;
import java.util.function.IntFunction;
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
    return (int)
        IntStream.range(0, start.length).filter(vertex -> start[vertex] != target[vertex]).count();
  }

  public int vertexOf(int choice) {
    return palettes.choices().owner(choice);
  }

  /**
   * Passes on, once each, the choices of other vertices in a colouring that clash with this one.
   */
  public void forEachClash(int choice, int[] colouring, IntConsumer action) {
    int vertex = vertexOf(choice);
    int[] around = graph().neighbours(vertex);
    for (int i = 0; i < around.length; i++) {
      int held = colouring[around[i]];
      if (palettes.closerThan(choice, held, gaps.at(vertex, i))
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
