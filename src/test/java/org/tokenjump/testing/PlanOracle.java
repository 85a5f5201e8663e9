package org.tokenjump.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tokenjump.model.Instance;
import org.tokenjump.solver.Solution;

/**
 * Phases and parking by plain search. A state lists the position of each token, with null for a
 * parked one, and a phase gives each token at once a position that the others' last ones allow.
 *
 * @param options the positions that each token may take
 * @param clash whether two different tokens cannot have these positions together
 * @param alike whether the tokens may trade their targets
 */
public record PlanOracle(
    List<List<Integer>> options,
    BiPredicate<Integer, Integer> clash,
    List<Integer> start,
    List<Integer> target,
    boolean alike) {
  private static final int COLOURS = 10;

  public static PlanOracle of(Instance instance) {
    List<Integer> vertices = IntStream.range(0, instance.positions()).boxed().toList();
    return new PlanOracle(
        Collections.nCopies(instance.tokens(), vertices),
        (u, v) -> u.equals(v) || instance.graph().adjacent(u, v),
        Arrays.stream(instance.start()).boxed().toList(),
        Arrays.stream(instance.target()).boxed().toList(),
        true);
  }

  public static PlanOracle of(Colourings drawn) {
    Set<List<Integer>> clashes = new HashSet<>();
    drawn
        .pairs()
        .forEach(
            pair ->
                clashes.add(
                    List.of(
                        position(pair.get(0), pair.get(1)), position(pair.get(2), pair.get(3)))));
    for (List<Integer> gap : drawn.gaps()) {
      for (int a = 0; a < COLOURS; a++) {
        for (int b = a - gap.get(2) + 1; b < a + gap.get(2); b++) {
          if (b >= 0 && b < COLOURS) {
            clashes.add(List.of(position(gap.get(0), a), position(gap.get(1), b)));
          }
        }
      }
    }
    List<Integer> vertices = IntStream.range(0, drawn.start().size()).boxed().toList();
    return new PlanOracle(
        vertices.stream()
            .map(v -> drawn.allowed().get(v).stream().map(c -> position(v, c)).toList())
            .toList(),
        (a, b) -> clashes.contains(List.of(a, b)) || clashes.contains(List.of(b, a)),
        vertices.stream().map(v -> position(v, drawn.start().get(v))).toList(),
        vertices.stream().map(v -> position(v, drawn.target().get(v))).toList(),
        false);
  }

  public static int position(int vertex, int colour) {
    return vertex * COLOURS + colour;
  }

  /** The same change-over with only these vertices. */
  public PlanOracle on(List<Integer> vertices) {
    return new PlanOracle(
        vertices.stream().map(options::get).toList(),
        clash,
        vertices.stream().map(start::get).toList(),
        vertices.stream().map(target::get).toList(),
        alike);
  }

  public int leastParking() {
    return IntStream.rangeClosed(0, start.size())
        .filter(places -> fewestMoves(places) >= 0)
        .findFirst()
        .orElseThrow();
  }

  public int fewestMoves(int places) {
    return distance(places, 1);
  }

  public int fewestPhases(int places) {
    return distance(places, start.size());
  }

  public int fewestPhases(int places, int movesInEach) {
    return distance(places, movesInEach);
  }

  private int distance(int places, int movesAtOnce) {
    Set<List<Integer>> seen = new HashSet<>(Set.of(normal(start)));
    List<List<Integer>> layer = List.copyOf(seen);
    for (int distance = 0; !layer.isEmpty(); distance++) {
      if (seen.contains(normal(target))) {
        return distance;
      }
      List<List<Integer>> next = new ArrayList<>();
      for (List<Integer> state : layer) {
        forEachStep(
            state,
            new ArrayList<>(),
            places - Collections.frequency(state, null),
            movesAtOnce,
            found -> {
              if (seen.add(found)) {
                next.add(found);
              }
            });
      }
      layer = next;
    }
    return Oracle.UNREACHABLE;
  }

  private void forEachStep(
      List<Integer> before,
      List<Integer> after,
      int places,
      int moves,
      Consumer<List<Integer>> sink) {
    int token = after.size();
    if (token == before.size()) {
      sink.accept(normal(after));
      return;
    }
    List<Integer> candidates = new ArrayList<>(options.get(token));
    candidates.add(null);
    for (Integer position : candidates) {
      boolean stays = Objects.equals(position, before.get(token));
      if (stays
          || (moves > 0
              && (position == null
                  ? places > 0
                  : fits(token, position, before) && fits(token, position, after)))) {
        after.add(position);
        forEachStep(
            before,
            after,
            !stays && position == null ? places - 1 : places,
            stays ? moves : moves - 1,
            sink);
        after.remove(token);
      }
    }
  }

  private boolean fits(int token, int position, List<Integer> state) {
    return IntStream.range(0, state.size())
        .noneMatch(
            other ->
                other != token
                    && state.get(other) != null
                    && clash.test(position, state.get(other)));
  }

  private List<Integer> normal(List<Integer> state) {
    List<Integer> copy = new ArrayList<>(state);
    if (alike) {
      copy.sort(Comparator.nullsLast(Comparator.naturalOrder()));
    }
    return copy;
  }

  /** Fails unless the phases are legal and reach the target. Returns the most that wait at once. */
  public int replay(List<List<Solution.Move<Integer>>> phases) {
    List<Integer> state = start;
    int most = 0;
    for (List<Solution.Move<Integer>> phase : phases) {
      List<Integer> before = state;
      List<Integer> after = new ArrayList<>(before);
      Set<Integer> moved = new HashSet<>();
      for (Solution.Move<Integer> move : phase) {
        int token =
            IntStream.range(0, before.size())
                .filter(
                    each ->
                        Objects.equals(before.get(each), move.from())
                            && !moved.contains(each)
                            && (move.to() == null || options.get(each).contains(move.to())))
                .findFirst()
                .orElseThrow(
                    () -> new AssertionError("no token can make " + move + " in " + phases));
        moved.add(token);
        after.set(token, move.to());
      }
      assertThat(phase).isNotEmpty().noneMatch(move -> Objects.equals(move.from(), move.to()));
      assertThat(moved)
          .as("%s", phases)
          .allMatch(
              token ->
                  after.get(token) == null
                      || (fits(token, after.get(token), before)
                          && fits(token, after.get(token), after)));
      most =
          Math.max(
              most,
              Collections.frequency(before, null)
                  + (int) phase.stream().filter(move -> move.to() == null).count());
      state = after;
    }
    assertThat(normal(state)).isEqualTo(normal(target));
    return most;
  }
}
