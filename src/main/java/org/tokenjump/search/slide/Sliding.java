package org.tokenjump.search.slide;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Subinstance;
import org.tokenjump.search.PartSearch;
import org.tokenjump.search.PartSolver;
import org.tokenjump.search.Split;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.search.engine.Occupancy;
import org.tokenjump.search.split.Decomposition;

/**
 * Token sliding. It deletes the rigid tokens and the vertices that caged ones keep shut, and then
 * solves each component apart, since no token leaves its own.
 *
 * @param jumping makes the solver for a component in which every jump is a slide
 */
public record Sliding(Set<EngineKind> engines, long seed, Function<Instance, PartSolver> jumping) {
  private static final int MOST_TURNS = 8;

  public Outcome solve(Instance instance, boolean shortest, Budget budget) {
    if (instance.misplaced() == 0) {
      return Outcome.Yes.NOTHING_TO_MOVE;
    }
    Graph graph = instance.graph();
    int[] rigid = RigidTokens.of(graph, instance.start());
    int[] rigidAtTarget = RigidTokens.of(graph, instance.target());
    if (!Arrays.equals(rigid, rigidAtTarget)) {
      int[] lacking =
          Arrays.stream(rigid).allMatch(v -> Arrays.binarySearch(instance.target(), v) >= 0)
              ? rigidAtTarget
              : rigid;
      return new Outcome.No("rigid", Proof.line("rigid", lacking));
    }
    Occupancy pinned = new Occupancy(graph, rigid);
    Subinstance rest =
        Subinstance.of(
            instance, IntStream.range(0, graph.vertexCount()).filter(pinned::isFree).toArray());
    List<Subinstance> parts = componentsOf(rest);
    return unequal(parts)
        .orElseGet(() -> withoutShut(rest, parts, shortest, budget))
        .mapProof(proof -> proof.after(Proof.line("pinned", rigid)));
  }

  /** The two ends take turns to delete the vertices that their caged tokens keep shut. */
  private Outcome withoutShut(
      Subinstance whole, List<Subinstance> components, boolean shortest, Budget budget) {
    Subinstance rest = whole;
    List<Proof> deletions = new ArrayList<>();
    Proof all = (out, limits) -> deletions.forEach(deletion -> deletion.write(out, limits));
    for (int turn = 0, idle = 0; idle < 2 && turn < MOST_TURNS; turn++) {
      Instance from = turn % 2 == 0 ? rest.instance() : rest.instance().reversed();
      Cages cages = budget.lend(1, own -> new Cages(from.graph(), from.start(), own));
      if (cages.excludes(from.target())) {
        return new Outcome.No("cages", rest.lift(cages.proof(turn % 2 == 0)).after(all));
      }
      int[] kept =
          IntStream.range(0, from.positions()).filter(vertex -> !cages.isShut(vertex)).toArray();
      idle = kept.length == from.positions() ? idle + 1 : 0;
      if (idle == 0) {
        deletions.add(rest.lift(cages.proof(turn % 2 == 0)));
        rest = rest.lift(Subinstance.of(rest.instance(), kept));
      }
    }
    List<Subinstance> open = deletions.isEmpty() ? components : componentsOf(rest);
    return unequal(open)
        .orElseGet(() -> byComponents(open, shortest, budget))
        .mapProof(proof -> proof.after(all));
  }

  private static List<Subinstance> componentsOf(Subinstance rest) {
    return rest.instance().graph().components().stream()
        .map(component -> rest.lift(Subinstance.of(rest.instance(), component)))
        .toList();
  }

  private static Optional<Outcome> unequal(List<Subinstance> components) {
    return components.stream()
        .filter(part -> part.instance().tokens() != part.instance().target().length)
        .findFirst()
        .map(part -> new Outcome.No("components", Proof.line("unequal", part.vertices())));
  }

  private Outcome byComponents(List<Subinstance> components, boolean shortest, Budget budget) {
    return new PartSearch(
            Split.ofComponents(components), part -> solverFor(part, budget), shortest, budget)
        .run();
  }

  /** Where the tokens are a largest independent set, a token can only land beside its old place. */
  private PartSolver solverFor(Instance part, Budget budget) {
    // Trees are left to sliding's own engines, of which one always solves them.
    return !TreeSlides.isTree(part.graph()) && Decomposition.isFull(part, budget)
        ? jumping.apply(part)
        : new SlideSolver(part, engines, seed);
  }
}
