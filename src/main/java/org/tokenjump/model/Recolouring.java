package org.tokenjump.model;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A change-over between two colourings, in which a move changes the colour of one vertex.
 *
 * @param exclusions joins the choices of different vertices that exclude each other, whatever the
 *     gaps say. If there are none, it need have no vertices
 * @param start the choice of each vertex, and so {@code target}, unless the goal is open
 */
public record Recolouring(
    Gaps gaps,
    Palettes palettes,
    Graph exclusions,
    int[] start,
    int[] target,
    Goal goal,
    @Override VertexColumns columns)
    implements Problem {
  /** Returns the same vertices and conflicts between two other colourings. */
  public Recolouring between(int[] from, int[] to) {
    return new Recolouring(gaps, palettes, exclusions, from, to, Goal.FIXED, columns);
  }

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
    return (int) IntStream.range(0, start.length).filter(this::mustMove).count();
  }

  @Override
  public boolean hasFixedEnds() {
    return !goal.isOpen();
  }

  public boolean mustMove(int vertex) {
    return target[vertex] == Goal.ANY
        ? goal.mustLeave().get(vertex)
        : start[vertex] != target[vertex];
  }

  @Override
  public boolean parks(int position) {
    return start[vertexOf(position)] != Moves.NOWHERE
        && target[vertexOf(position)] != Moves.NOWHERE;
  }

  /** Whether a vertex may move to one of its choices. */
  public boolean mayEnter(int choice) {
    return choice != start[vertexOf(choice)] || !goal.noReturn().get(vertexOf(choice));
  }

  /** Whether a vertex may end on a choice, or without a colour. */
  public boolean mayEnd(int vertex, int choice) {
    return target[vertex] == Goal.ANY
        ? choice != Moves.NOWHERE && (choice != start[vertex] || !goal.mustLeave().get(vertex))
        : choice == target[vertex];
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

  /** Returns the change-over of some ascending vertices alone. Its ends must be fixed. */
  public Recolouring on(int[] vertices) {
    int[] choices = Arrays.stream(vertices).flatMap(palettes.choices()::of).toArray();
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
        Palettes.of(
            Arrays.stream(vertices)
                .mapToObj(vertex -> palettes.lists()[vertex])
                .toArray(long[][]::new)),
        exclusions.edgeCount() == 0 ? exclusions : exclusions.induced(choices),
        among.apply(start()),
        among.apply(target()),
        Goal.FIXED,
        VertexColumns.NONE);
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
    return start[vertex] < 0 ? palettes.choices().first(vertex) : start[vertex];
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
    for (int other : excludedBy(choice)) {
      action.accept(other);
    }
  }

  /**
   * Passes on, ascending, the choices of neighbours whose colours are not separated from this one's
   * as they must be.
   */
  public void forEachWithinGap(int choice, IntConsumer action) {
    int vertex = vertexOf(choice);
    long colour = palettes.colour(choice);
    int[] around = graph().neighbours(vertex);
    for (int i = 0; i < around.length && !gaps.areIdle(); i++) {
      Separation separation = gaps.at(vertex, i);
      long[] others = palettes.lists()[around[i]];
      int first = palettes.choices().first(around[i]);
      boolean anywhere = !separation.moduli().isEmpty();
      int found = palettes.choice(around[i], colour);
      int at = anywhere ? 0 : (found < 0 ? ~found : found) - first;
      while (at > 0 && separation.forbids(colour, others[at - 1])) {
        at--;
      }
      for (; at < others.length; at++) {
        if (separation.forbids(colour, others[at])) {
          action.accept(first + at);
        } else if (!anywhere) {
          break;
        }
      }
    }
  }

  /** The array ascends, and is shared. */
  public int[] excludedBy(int choice) {
    return exclusions.edgeCount() == 0 ? IntArrays.EMPTY_ARRAY : exclusions.neighbours(choice);
  }

  /** Whether a choice clashes with none of a colouring. */
  public boolean isFree(int choice, int[] colouring) {
    boolean[] free = {true};
    forEachClash(choice, colouring, held -> free[0] = false);
    return free[0];
  }

  /**
   * Returns about how many pairs of choices the gaps and the moduli would come to, if they were
   * listed.
   */
  public long impliedPairs() {
    long pairs = 0;
    for (int vertex = 0; vertex < start.length && !gaps.areIdle(); vertex++) {
      long colours = palettes.choices().countOf(vertex);
      for (int i = 0; i < graph().degree(vertex); i++) {
        Separation separation = gaps.at(vertex, i);
        pairs +=
            colours
                * Math.min(
                    colours,
                    separation.moduli().isEmpty()
                        ? 2L * separation.gap() - 1
                        : colours / separation.moduli().get(0) + 1);
      }
    }
    return pairs / 2;
  }

  /**
   * Passes on, once each, the choices of other vertices in a colouring that clash with this one. A
   * vertex without a colour has a negative number there.
   */
  public void forEachClash(int choice, int[] colouring, IntConsumer action) {
    int vertex = vertexOf(choice);
    int[] around = graph().neighbours(vertex);
    long colour = palettes.colour(choice);
    for (int i = 0; i < around.length && !gaps.areIdle(); i++) {
      int held = colouring[around[i]];
      if (held >= 0
          && gaps.at(vertex, i).forbids(colour, palettes.colour(held))
          && Arrays.binarySearch(excludedBy(choice), held) < 0) {
        action.accept(held);
      }
    }
    for (int other : excludedBy(choice)) {
      if (colouring[vertexOf(other)] == other) {
        action.accept(other);
      }
    }
  }

  /**
   * Lists the clashes that the ends may not have, in the words that the functions have for a vertex
   * and for the colour of a choice.
   */
  public Clashes clashes(IntFunction<String> vertex, IntFunction<String> colour) {
    Clashes clashes = new Clashes();
    for (boolean atStart : goal.isOpen() ? List.of(false) : List.of(true, false)) {
      int[] end = atStart ? start : target;
      for (int choice : Arrays.stream(end).filter(own -> own >= 0).toArray()) {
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
    Separation separation = gaps.between(vertexOf(first), vertexOf(second));
    int gap = separation.gap();
    long one = palettes.colour(first);
    long other = palettes.colour(second);
    String both = vertex.apply(vertexOf(first)) + " and " + vertex.apply(vertexOf(second));
    if (gap <= 1 && one == other) {
      return both + " both have " + colour.apply(first);
    }
    return both
        + " have "
        + colour.apply(first)
        + " and "
        + colour.apply(second)
        + (Separation.ofGap(gap).forbids(one, other)
            ? ", which must be at least " + gap + " apart"
            : separation.moduli().stream()
                .filter(modulus -> Separation.ofModulus(modulus).forbids(one, other))
                .findFirst()
                .map(modulus -> ", which must differ modulo " + modulus)
                .orElse(", which exclude each other"));
  }
}
