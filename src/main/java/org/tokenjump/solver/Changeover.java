package org.tokenjump.solver;

import java.io.Serializable;
import java.util.Collection;
import java.util.Map;
import org.jgrapht.Graph;
import org.tokenjump.model.Move;
import org.tokenjump.solver.internal.ColouringAdapter;
import org.tokenjump.solver.internal.NamedProblem;
import org.tokenjump.solver.internal.options.Options;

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
    return new Changeover<>(new ColouringAdapter<>(graph, start, target, false));
  }

  /**
   * Does the same for a change-over with open ends. A vertex without a target may end on any colour
   * that it is allowed, and one without a start is new. The start may have clashes, which the plan
   * cures. The move of a new or a retired vertex has null for one side.
   */
  public static <V, C> Changeover<V, C> open(Graph<V, ?> graph, Map<V, C> start, Map<V, C> target) {
    return new Changeover<>(new ColouringAdapter<>(graph, start, target, true));
  }

  /** Has a vertex without a target end without a colour. It goes with {@link #open}. */
  public Changeover<V, C> retire(V vertex) {
    adapter.retire(vertex);
    return this;
  }

  /** Forbids all vertices to move to these colours or to end on them. */
  public Changeover<V, C> clear(Collection<? extends C> colours) {
    adapter.clear(colours);
    return this;
  }

  /**
   * Adds a column that options such as {@link SolverOptions#withCost} can name. A vertex that the
   * map lacks has an empty cell.
   */
  public Changeover<V, C> column(String name, Map<V, ?> values) {
    adapter.addColumn(name, values);
    return this;
  }

  /**
   * Makes the colours of two vertices differ modulo a number, whether or not they are neighbours.
   * Colours must then be Integers or Longs.
   */
  public Changeover<V, C> requireModulus(V first, V second, int modulus) {
    adapter.requireModulus(first, second, modulus);
    return this;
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

  Options complete(Options options) {
    return adapter.complete(options);
  }

  NamedProblem<Choice<V, C>> problem(Options options) {
    return adapter.problem(Choice::new, options.rule().terms());
  }
}
