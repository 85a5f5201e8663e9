package org.tokenjump.solver;

import java.io.Serializable;
import java.util.Collection;
import java.util.Map;
import org.jgrapht.Graph;
import org.tokenjump.model.Move;
import org.tokenjump.solver.internal.ColouringAdapter;
import org.tokenjump.solver.internal.NamedProblem;

/**
 * A change-over between two colourings of a graph, such as two plans of channels or time slots. A
 * move changes the colour of one vertex, and neighbours never share a colour. Its methods add
 * further rules, and return this object. Pass it to {@link TokenJump#solve(Changeover,
 * SolverOptions)}.
 *
 * @param <V> the type of the vertices
 * @param <C> the type of the colours
 */
public final class Changeover<V, C> {
  /**
   * A vertex with a colour.
   *
   * @param vertex the vertex
   * @param colour its colour
   * @param <V> the type of the vertices
   * @param <C> the type of the colours
   */
  public record Choice<V, C>(V vertex, C colour) implements Serializable {
    /** Returns the form that certificates have, such as {@code north=21}. */
    @Override
    public String toString() {
      return Move.labelOf(String.valueOf(vertex), String.valueOf(colour));
    }
  }

  private final ColouringAdapter<V, C> adapter;

  private Changeover(ColouringAdapter<V, C> adapter) {
    this.adapter = adapter;
  }

  /**
   * Copies a graph and its two colourings. Unless more is said, a vertex may take every colour that
   * is mentioned for any vertex.
   *
   * @throws IllegalArgumentException unless both maps have a colour for just the vertices of the
   *     graph
   */
  public static <V, C> Changeover<V, C> of(Graph<V, ?> graph, Map<V, C> start, Map<V, C> target) {
    return new Changeover<>(new ColouringAdapter<>(graph, start, target));
  }

  /**
   * Sets the colours for each vertex that has no list of its own. A vertex may always take its
   * start and its target.
   */
  public Changeover<V, C> allow(Collection<? extends C> colours) {
    adapter.allow(colours);
    return this;
  }

  /** Sets the colours that one vertex may take besides its start and its target. */
  public Changeover<V, C> allow(V vertex, Collection<? extends C> colours) {
    adapter.allow(vertex, colours);
    return this;
  }

  /**
   * Keeps the colours of two vertices at least so far apart, whether or not they are neighbours.
   * Colours must then be Integers or Longs.
   */
  public Changeover<V, C> requireGap(V first, V second, int gap) {
    adapter.requireGap(first, second, gap);
    return this;
  }

  /**
   * Forbids that two different vertices have these colours at the same time, whether or not they
   * are neighbours.
   */
  public Changeover<V, C> exclude(V first, C firstColour, V second, C secondColour) {
    adapter.exclude(first, firstColour, second, secondColour);
    return this;
  }

  NamedProblem<Choice<V, C>> problem() {
    return adapter.problem(Choice::new);
  }
}
