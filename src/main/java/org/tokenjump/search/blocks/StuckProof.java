package org.tokenjump.search.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Subinstance;
import org.tokenjump.search.sat.Formula;
import org.tokenjump.search.sat.Satisfiability;

/**
 * The certificate of waypoints: a block can never leave a layout. Where the blocks that are cliques
 * show this by themselves, it is their refutations. Otherwise the checker must confirm it by an
 * exact search.
 */
record StuckProof(Blocks blocks, int layout) implements Proof {
  @Override
  public void write(Out out, Budget budget) {
    Instance whole = blocks.original();
    int[][] all = blocks.originalBlocks();
    int[] held = blocks.verticesOf(layout);
    Map<Boolean, List<int[]>> byClique =
        Arrays.stream(all)
            .collect(
                Collectors.partitioningBy(
                    block ->
                        Arrays.stream(block)
                                .filter(v -> Arrays.binarySearch(whole.start(), v) >= 0)
                                .count()
                            == 1));
    List<int[]> cliques = byClique.getOrDefault(true, List.of());
    int[] vertices = cliques.stream().flatMapToInt(Arrays::stream).sorted().toArray();
    int[] cliqueOf = new int[vertices.length];
    IntStream.range(0, cliques.size())
        .forEach(
            i ->
                Arrays.stream(cliques.get(i))
                    .forEach(v -> cliqueOf[Arrays.binarySearch(vertices, v)] = i));
    Optional<List<Proof>> steps =
        held.length > 1
            ? Optional.empty()
            : refute(
                Blocks.of(Subinstance.of(whole, vertices).instance(), cliqueOf, budget),
                Arrays.binarySearch(vertices, held[0]),
                budget);
    if (steps.isPresent()) {
      Proof.withoutFull(byClique.getOrDefault(false, List.of())).write(out, budget);
      out.line("stuck").vertex(held[0]);
      cliques.forEach(clique -> out.line("clique").vertices(clique));
      steps.get().forEach(step -> step.renamed(v -> vertices[(int) v]).write(out, budget));
    } else {
      out.line("frozen").vertices(held);
    }
  }

  /** Returns nothing if these cliques allow some move of the token. */
  private static Optional<List<Proof>> refute(Blocks cliques, int origin, Budget budget) {
    List<Proof> steps = new ArrayList<>();
    Formula states = null;
    for (int destination : cliques.steps(origin)) {
      Pigeonholes counting = new Pigeonholes(cliques, budget);
      if (counting.seat(origin, destination).isEmpty()) {
        steps.add(crowd(destination, counting.crowded()));
        continue;
      }
      states = states == null ? recording(cliques, steps, budget) : states;
      Satisfiability answer;
      do {
        budget.check();
        answer = states.solve(origin + 1, destination + 1);
      } while (answer == Satisfiability.UNFINISHED);
      if (answer == Satisfiability.SATISFIED) {
        return Optional.empty();
      }
    }
    return Optional.of(steps);
  }

  private static Proof crowd(int destination, List<int[]> holes) {
    return (out, budget) -> {
      if (!holes.isEmpty()) {
        out.line("crowd").vertex(destination);
      }
      holes.forEach(hole -> out.line("hole").vertices(hole));
    };
  }

  private static Formula recording(Blocks cliques, List<Proof> steps, Budget budget) {
    Formula states = new Formula(cliques.graph().vertexCount(), budget);
    IntStream.range(0, cliques.count()).forEach(block -> Waypoints.encode(cliques, block, states));
    states.record(
        clause ->
            steps.add(
                (out, unused) ->
                    out.line("never")
                        .number(Arrays.stream(clause).filter(literal -> literal < 0).count())
                        .vertices(
                            Arrays.stream(clause)
                                .sorted()
                                .map(literal -> Math.abs(literal) - 1)
                                .toArray())));
    return states;
  }
}
