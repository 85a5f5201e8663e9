package org.tokenjump.search.slide;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.search.engine.Occupancy;
import org.tokenjump.search.split.Decomposition;

/**
 * Token sliding. It deletes the rigid tokens in linear time, and then solves each component apart,
 * since no token leaves its own.
 *
 * @param jumping makes the solver for a component in which every jump is a slide
 */
public record Sliding(Set<EngineKind> engines, long seed, Function<Instance, PartSolver> jumping) {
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
    return byComponents(rest, shortest, budget)
        .mapProof(proof -> proof.after(Proof.line("pinned", rigid)));
  }

  private Outcome byComponents(Subinstance rest, boolean shortest, Budget budget) {
    List<Subinstance> parts = new ArrayList<>();
    for (int[] component : rest.instance().graph().components()) {
      Subinstance part = rest.lift(Subinstance.of(rest.instance(), component));
      if (part.instance().tokens() != part.instance().target().length) {
        return new Outcome.No("components", Proof.line("unequal", part.vertices()));
      }
      parts.add(part);
    }
    return new PartSearch(
            parts,
            part -> solverFor(part, budget),
            part -> Proof.line("only", part.vertices()),
            shortest,
            budget)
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
