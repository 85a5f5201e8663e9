package org.tokenjump.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import org.tokenjump.solver.Changeover;
import org.tokenjump.solver.Solution;

/**
 * Replays the plans of a {@link PlanningJob}, and finds the best ones by trying every phase from
 * every colouring.
 */
public record PlainPlans(PlanningJob job) {
  /** What a plan is measured by. */
  public enum Measure {
    PARKED,
    PARKING,
    TOGETHER,
    PHASES,
    COST
  }

  /**
   * The two sets are bits: the vertices that have had a colour, and those that have been parked.
   */
  private record State(List<Integer> held, int phase, int beenOn, int parked) {}

  private record Step(State state, Map<Measure, Integer> figures) {}

  private Step first() {
    int on =
        IntStream.range(0, job.size)
            .filter(v -> job.start[v] != PlanningJob.OFF)
            .map(v -> 1 << v)
            .sum();
    return new Step(
        new State(Arrays.stream(job.start).boxed().toList(), 0, on, 0),
        Map.of(
            Measure.PARKED,
            0,
            Measure.PARKING,
            0,
            Measure.TOGETHER,
            1,
            Measure.PHASES,
            0,
            Measure.COST,
            0));
  }

  /** Returns the figures of a plan, and throws unless it is legal. */
  public Map<Measure, Integer> replay(
      List<List<Solution.Move<Changeover.Choice<Integer, Integer>>>> phases) {
    Step step = first();
    for (var phase : phases) {
      int[] after = heldIn(step);
      for (var move : phase) {
        int vertex = Objects.requireNonNullElse(move.from(), move.to()).vertex();
        assertThat(move.from() == null ? PlanningJob.OFF : move.from().colour())
            .isEqualTo(after[vertex])
            .isEqualTo(heldIn(step)[vertex]);
        after[vertex] = move.to() == null ? PlanningJob.OFF : move.to().colour();
      }
      step =
          next(step, after).orElseThrow(() -> new AssertionError(phase + " is illegal in " + job));
    }
    assertThat(job.isEnd(heldIn(step))).as("the end of %s", job).isTrue();
    return step.figures;
  }

  /** Returns the least value of any plan, or nothing if there is no plan. */
  public OptionalInt least(Measure measure) {
    Queue<Step> open = new PriorityQueue<>(Comparator.comparing(step -> step.figures.get(measure)));
    Map<State, Integer> best = new HashMap<>();
    for (open.add(first()); !open.isEmpty(); ) {
      Step step = open.remove();
      if (job.isEnd(heldIn(step))) {
        return OptionalInt.of(step.figures.get(measure));
      }
      for (int[] after : colouringsAfter(heldIn(step))) {
        next(step, after)
            .filter(
                found ->
                    found.figures.get(measure) < best.getOrDefault(found.state, Integer.MAX_VALUE))
            .ifPresent(
                found -> {
                  best.put(found.state, found.figures.get(measure));
                  open.add(found);
                });
      }
    }
    return OptionalInt.empty();
  }

  private List<int[]> colouringsAfter(int[] held) {
    List<int[]> all = new ArrayList<>(List.of(held));
    for (int vertex = 0; vertex < job.size; vertex++) {
      for (int[] known : job.hasPhases() ? List.copyOf(all) : List.of(held)) {
        for (int colour = 0; colour <= 4; colour++) {
          if (colour != held[vertex] && job.mayTake(vertex, colour)) {
            all.add(known.clone());
            all.get(all.size() - 1)[vertex] = colour;
          }
        }
      }
    }
    return all;
  }

  private Optional<Step> next(Step step, int[] after) {
    int[] before = heldIn(step);
    int[] movers = IntStream.range(0, job.size).filter(v -> before[v] != after[v]).toArray();
    if (Arrays.stream(movers)
        .anyMatch(v -> !job.mayTake(v, after[v]) || job.clashing(v, after[v], after) != 0)) {
      return Optional.empty();
    }
    int on = step.state.beenOn;
    int waiting = 0;
    for (int v = 0; v < job.size; v++) {
      on |= after[v] == PlanningJob.OFF ? 0 : 1 << v;
      boolean wasOn = (step.state.beenOn >> v & 1) != 0;
      waiting |=
          wasOn
                  && before[v] * after[v] == PlanningJob.OFF
                  && (job.target[v] != PlanningJob.OFF || after[v] != PlanningJob.OFF)
              ? 1 << v
              : 0;
    }
    int linked = largestGroup(before, after, movers);
    int phase = step.state.phase + 1;
    if (linked > job.mostLinked
        || Integer.bitCount(waiting) > job.places()
        || !job.keepsLimits(phase, movers)) {
      return Optional.empty();
    }
    int parked = step.state.parked | waiting;
    Map<Measure, Integer> figures = new EnumMap<>(step.figures);
    figures.put(
        Measure.PARKED,
        IntStream.range(0, job.size).map(v -> (parked >> v & 1) * job.price[v]).sum());
    figures.merge(Measure.PARKING, Integer.bitCount(waiting), Math::max);
    figures.merge(Measure.TOGETHER, linked, Math::max);
    figures.merge(Measure.PHASES, 1, Integer::sum);
    figures.merge(Measure.COST, Arrays.stream(movers).map(v -> job.price[v]).sum(), Integer::sum);
    boolean counts = job.has(PlanningJob.Flag.EARLIEST) || job.has(PlanningJob.Flag.LATEST);
    return Optional.of(
        new Step(
            new State(
                Arrays.stream(after).boxed().toList(),
                counts ? Math.min(phase, PlanningJob.LAST_NUMBERED_PHASE) : 0,
                on,
                parked),
            figures));
  }

  private int largestGroup(int[] before, int[] after, int[] movers) {
    int[] groups = IntStream.range(0, job.size).map(v -> 1 << v).toArray();
    for (int v : movers) {
      int linked = job.clashing(v, after[v], before) | 1 << v;
      int joined =
          Arrays.stream(groups).filter(group -> (group & linked) != 0).reduce(0, (a, b) -> a | b);
      Arrays.setAll(groups, u -> (joined >> u & 1) != 0 ? joined : groups[u]);
    }
    return Arrays.stream(groups).map(Integer::bitCount).max().orElseThrow();
  }

  private static int[] heldIn(Step step) {
    return step.state.held.stream().mapToInt(colour -> colour).toArray();
  }
}
