package org.tokenjump.check.certificate;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tokenjump.check.ColourRule;
import org.tokenjump.check.ConstraintCheck;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Goal;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Recolouring;
import org.tokenjump.model.Rule;
import org.tokenjump.model.VertexColumns;

/**
 * The checker's own digraph of waiting. A vertex waits for those whose start clashes with its
 * target. A <i>rigid</i> vertex has no colour but its start and its target.
 */
record WhoWaits(Recolouring problem) {
  /** Returns the vertices that cannot end as they start. */
  IntStream movers() {
    return IntStream.range(0, problem.tokens())
        .filter(
            vertex ->
                problem.target()[vertex] == Goal.ANY
                    ? problem.start()[vertex] < 0 || problem.goal().mustLeave().get(vertex)
                    : problem.target()[vertex] != problem.start()[vertex]);
  }

  int[] of(int vertex) {
    int target = problem.target()[vertex];
    return target < 0 || target == problem.start()[vertex]
        ? new int[0]
        : new ColourRule(problem).clashing(target, problem.start());
  }

  int[] forRigid(int vertex) {
    return Arrays.stream(of(vertex)).filter(this::isRigid).toArray();
  }

  private boolean isRigid(int vertex) {
    return problem.target()[vertex] != Goal.ANY
        && problem
            .palettes()
            .choices()
            .of(vertex)
            .allMatch(
                choice -> choice == problem.start()[vertex] || choice == problem.target()[vertex]);
  }

  int largestLinked() {
    GraphBuilder links = new GraphBuilder();
    movers()
        .forEach(vertex -> Arrays.stream(of(vertex)).forEach(other -> links.add(vertex, other)));
    return links.build(problem.tokens()).components().stream()
        .mapToInt(linked -> linked.length)
        .max()
        .orElse(0);
  }

  /**
   * Whether each of these rigid vertices waits, through others of them, for the first, and the
   * first for each. Then the first to move takes all the others along.
   */
  boolean allWaitForEachOther(int[] vertices) {
    Map<Integer, IntList> forwards = new HashMap<>();
    Map<Integer, IntList> backwards = new HashMap<>();
    Arrays.stream(vertices).forEach(vertex -> backwards.put(vertex, new IntArrayList()));
    for (int vertex : vertices) {
      forwards.put(
          vertex,
          IntArrayList.toList(Arrays.stream(forRigid(vertex)).filter(backwards::containsKey)));
      requireNonNull(forwards.get(vertex))
          .forEach(other -> requireNonNull(backwards.get(other)).add(vertex));
    }
    return vertices.length > 1
        && reachesAll(vertices[0], forwards)
        && reachesAll(vertices[0], backwards);
  }

  private static boolean reachesAll(int first, Map<Integer, IntList> edges) {
    IntList reached = IntArrayList.of(first);
    IntSet seen = new IntOpenHashSet(reached);
    for (int i = 0; i < reached.size(); i++) {
      requireNonNull(edges.get(reached.getInt(i)))
          .intStream()
          .filter(seen::add)
          .forEach(reached::add);
    }
    return reached.size() == edges.size();
  }

  /**
   * Works out the first phase in which each vertex can reach its target. Those that are ready only
   * from some phase on need room from there on.
   */
  long fewestPhases(Rule rule, List<ConstraintCheck> constraints, long wanted, Budget budget) {
    int[] movers = movers().toArray();
    long[] first =
        IntStream.range(0, problem.tokens())
            .mapToLong(
                vertex ->
                    constraints.stream()
                        .mapToInt(each -> each.firstPhase(vertex))
                        .reduce(1, Math::max))
            .toArray();
    long[] ready = first.clone();
    int[][] blockers = IntStream.range(0, first.length).mapToObj(this::of).toArray(int[][]::new);
    BitSet goStraight =
        ClosedSets.bitsOf(
            movers().filter(vertex -> rule.parking() == 0 && isRigid(vertex)).toArray());
    int delay = rule.terms().together() > 1 ? 0 : 1;
    for (boolean changed = true; changed; ) {
      budget.check();
      changed = false;
      for (int vertex : movers) {
        for (int other : blockers[vertex]) {
          long phase =
              Math.min(wanted, (goStraight.get(other) ? ready[other] : first[other]) + delay);
          changed |= phase > ready[vertex];
          ready[vertex] = Math.max(ready[vertex], phase);
        }
      }
    }
    long fewest = Arrays.stream(movers).mapToLong(vertex -> ready[vertex]).max().orElse(0);
    IntArrays.quickSort(movers, (a, b) -> Long.compare(ready[b], ready[a]));
    for (ConstraintCheck.Room room :
        constraints.stream().flatMap(each -> each.rooms().stream()).toList()) {
      Int2IntOpenHashMap noEarlier = new Int2IntOpenHashMap();
      for (int vertex : movers) {
        int group = room.groupOf().applyAsInt(vertex);
        fewest =
            group == VertexColumns.EMPTY
                ? fewest
                : Math.max(fewest, ready[vertex] + noEarlier.addTo(group, 1) / room.moves());
      }
    }
    return fewest;
  }
}
