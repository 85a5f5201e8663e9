package org.tokenjump.solver.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.ColourEnds;
import org.tokenjump.model.Gaps;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Palettes;
import org.tokenjump.model.Recolouring;
import org.tokenjump.model.Separation;
import org.tokenjump.model.Subgraph;
import org.tokenjump.model.Terms;
import org.tokenjump.model.VertexColumns;
import org.tokenjump.solver.internal.options.JobOptions;
import org.tokenjump.solver.internal.options.Options;

/**
 * Collects a recolouring in the caller's vertices and colours, and numbers them. Bad input is an
 * IllegalArgumentException.
 */
public final class ColouringAdapter<V, C> {
  private record Apart(int first, int second, Separation separation) {}

  private record Exclusion<C>(int first, C firstColour, int second, C secondColour) {}

  private final GraphAdapter<V> vertices;
  private final boolean isOpen;
  private final List<Optional<C>> start;
  private final List<Optional<C>> target;
  private final BitSet retired = new BitSet();
  private final List<C> cleared = new ArrayList<>();
  private final Map<String, Map<V, ?>> columns = new HashMap<>();
  private final Map<Integer, List<C>> allowed = new TreeMap<>();
  private final List<Apart> separations = new ArrayList<>();
  private final List<Exclusion<C>> exclusions = new ArrayList<>();
  private @Nullable List<C> usual;

  public ColouringAdapter(
      org.jgrapht.Graph<V, ?> graph, Map<V, C> start, Map<V, C> target, boolean isOpen) {
    this.isOpen = isOpen;
    this.vertices = new GraphAdapter<>(graph);
    this.start = inOrder(start, "start");
    this.target = inOrder(target, "target");
  }

  public void allow(Collection<? extends C> colours) {
    usual = List.copyOf(colours);
  }

  public void allow(V vertex, Collection<? extends C> colours) {
    allowed.put(vertices.indexOf(vertex), List.copyOf(colours));
  }

  public void requireGap(V first, V second, int gap) {
    if (gap < 1 || first.equals(second)) {
      throw new IllegalArgumentException("a gap is at least 1, and between two different vertices");
    }
    separations.add(
        new Apart(vertices.indexOf(first), vertices.indexOf(second), Separation.ofGap(gap)));
  }

  public void requireModulus(V first, V second, int modulus) {
    if (modulus < 1 || first.equals(second)) {
      throw new IllegalArgumentException(
          "a modulus is at least 1, and between two different vertices");
    }
    separations.add(
        new Apart(
            vertices.indexOf(first), vertices.indexOf(second), Separation.ofModulus(modulus)));
  }

  public void retire(V vertex) {
    if (!isOpen || target.get(vertices.indexOf(vertex)).isPresent()) {
      throw new IllegalArgumentException("only a vertex without a target can be retired");
    }
    retired.set(vertices.indexOf(vertex));
  }

  public void clear(Collection<? extends C> colours) {
    cleared.addAll(colours);
  }

  public void addColumn(String name, Map<V, ?> values) {
    values.keySet().forEach(vertices::indexOf);
    columns.put(name, new HashMap<>(values));
  }

  /** Returns the options with what the change-over itself says of its ends. */
  public Options complete(Options options) {
    if (options.isGiven(JobOptions.CLEAR)) {
      throw new IllegalArgumentException("give the colours to clear to the change-over");
    }
    return isOpen || !cleared.isEmpty() ? options.with(JobOptions.OPEN_ENDS, true) : options;
  }

  public void exclude(V first, C firstColour, V second, C secondColour) {
    if (first.equals(second)) {
      throw new IllegalArgumentException(
          "choices that exclude each other are of two different vertices");
    }
    exclusions.add(
        new Exclusion<>(
            vertices.indexOf(first), firstColour, vertices.indexOf(second), secondColour));
  }

  /** The function makes the caller's object for a vertex with a colour. */
  public <P> NamedProblem<P> problem(BiFunction<V, C, P> choice, Terms terms) {
    List<C> mentioned =
        Stream.concat(
                Stream.of(start, target).flatMap(List::stream).flatMap(Optional::stream),
                allowed.values().stream().flatMap(List::stream))
            .distinct()
            .toList();
    List<C> fallback = Objects.requireNonNullElse(usual, mentioned);
    Map<C, Long> numbers =
        numbered(Stream.of(mentioned, fallback, cleared).flatMap(List::stream).distinct().toList());
    Map<Long, C> colours =
        numbers.keySet().stream()
            .collect(
                Collectors.toMap(
                    numbers::get,
                    colour -> colour,
                    (one, other) -> {
                      throw new IllegalArgumentException(
                          "the colour " + one + " is given both as an Integer and as a Long");
                    }));
    Function<List<C>, long[]> values =
        some -> some.stream().mapToLong(colour -> requireNonNull(numbers.get(colour))).toArray();
    long[] others = Subgraph.union(values.apply(fallback));
    Function<Optional<C>, OptionalLong> value =
        colour -> Arrays.stream(values.apply(colour.stream().toList())).findAny();
    ColourEnds ends = new ColourEnds(Subgraph.union(values.apply(cleared)));
    for (int vertex = 0; vertex < start.size(); vertex++) {
      ends.add(
          value.apply(start.get(vertex)),
          value.apply(target.get(vertex)),
          retired.get(vertex),
          allowed.containsKey(vertex) ? Subgraph.union(values.apply(allowed.get(vertex))) : others);
    }
    Palettes palettes = ends.palettes();
    Recolouring problem =
        ends.problem(
            gaps(),
            palettes,
            excluded(palettes, numbers),
            terms,
            VertexColumns.of(terms, start.size(), new MapCells<>(columns, vertices)));
    IntFunction<C> colourOf = position -> requireNonNull(colours.get(palettes.colour(position)));
    problem
        .clashes(
            vertex -> String.valueOf(vertices.vertex(vertex)),
            position -> String.valueOf(colourOf.apply(position)))
        .fault()
        .ifPresent(
            fault -> {
              throw new IllegalArgumentException(fault);
            });
    return new NamedProblem<>(
        problem,
        position ->
            choice.apply(vertices.vertex(problem.vertexOf(position)), colourOf.apply(position)));
  }

  private List<Optional<C>> inOrder(Map<V, C> colouring, String end) {
    colouring.keySet().forEach(vertices::indexOf);
    List<Optional<C>> colours =
        IntStream.range(0, vertices.graph().vertexCount())
            .mapToObj(vertex -> Optional.ofNullable(colouring.get(vertices.vertex(vertex))))
            .toList();
    int lacking = colours.indexOf(Optional.<C>empty());
    if (lacking >= 0 && !isOpen) {
      throw new IllegalArgumentException(
          "vertex "
              + vertices.vertex(lacking)
              + " has no colour at the "
              + end
              + "; for open ends, use Changeover.open");
    }
    return colours;
  }

  /** Whole numbers stand for themselves, so that gaps can be measured. */
  private Map<C, Long> numbered(List<C> colours) {
    boolean whole =
        colours.stream().allMatch(colour -> colour instanceof Integer || colour instanceof Long);
    if (!whole && separations.stream().anyMatch(apart -> apart.separation.measures())) {
      throw new IllegalArgumentException(
          "with a gap above 1 or a modulus, colours must be Integers or Longs");
    }
    Map<C, Long> numbers = new HashMap<>();
    colours.forEach(
        colour -> numbers.put(colour, whole ? ((Number) colour).longValue() : numbers.size()));
    return numbers;
  }

  private Gaps gaps() {
    GraphBuilder builder = new GraphBuilder();
    vertices.graph().forEachEdge((u, v) -> builder.add((int) u, (int) v));
    separations.forEach(separation -> builder.add(separation.first, separation.second));
    Gaps gaps = new Gaps(builder.build(start.size()), 1);
    separations.forEach(
        separation -> gaps.require(separation.first, separation.second, separation.separation));
    return gaps;
  }

  /** A pair with a colour that its vertex may not take excludes nothing. */
  private Graph excluded(Palettes palettes, Map<C, Long> numbers) {
    ToIntBiFunction<Integer, C> choice =
        (vertex, colour) ->
            numbers.containsKey(colour) ? palettes.choice(vertex, numbers.get(colour)) : -1;
    GraphBuilder builder = new GraphBuilder();
    for (Exclusion<C> pair : exclusions) {
      int first = choice.applyAsInt(pair.first, pair.firstColour);
      int second = choice.applyAsInt(pair.second, pair.secondColour);
      if (first >= 0 && second >= 0) {
        builder.add(first, second);
      }
    }
    return builder.build(exclusions.isEmpty() ? 0 : palettes.choices().count());
  }
}
