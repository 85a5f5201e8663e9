package org.tokenjump.solver.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.tokenjump.kernel.Ends;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Subinstance;
import org.tokenjump.search.Portfolio;
import org.tokenjump.search.engine.Occupancy;
import org.tokenjump.search.shorten.Peephole;

/**
 * Adding and removing with at least N tokens, as jumping with N + 1 (Kamiński, Medvedev and
 * Milanič). Both instances are on one graph, which must hold a free vertex for each end of N tokens
 * that has any.
 */
public record AddRemove(Instance original, Instance jumping) {
  private static final String MAXIMAL_END = "maximal-end";

  /** The outcome, if the ends show it or sweeps find it. Otherwise {@link #of} applies. */
  public static Optional<Outcome> withoutSearch(
      Pipeline pipeline, Instance instance, Budget budget) {
    Rule rule = pipeline.rule();
    if (instance.tokens() - instance.misplaced() >= rule.atLeast()) {
      return Optional.of(
          new Outcome.Yes(
              new Changes(changing(instance.start(), instance.target())),
              rule.fewestMoves(instance),
              Portfolio.NOTHING_TO_MOVE.decidedBy()));
    }
    for (Instance side : List.of(instance, instance.reversed())) {
      if (side.tokens() == rule.atLeast() && freeVertex(side).isEmpty()) {
        return Optional.of(stuck(Arrays.equals(side.start(), instance.start())));
      }
    }
    Subinstance terminals = Subinstance.of(instance, instance.terminals());
    Padding padding = Padding.of(terminals.instance(), rule);
    return pipeline
        .sweep(padding.jumping(), budget)
        .map(
            yes ->
                new Outcome.Yes(
                    terminals.lift(padding.lift(yes.moves())),
                    rule.fewestMoves(instance),
                    yes.decidedBy()));
  }

  /** The NO for an end that has neither a token to spare nor room for one. */
  public static Outcome.No stuck(boolean atStart) {
    return new Outcome.No(
        MAXIMAL_END, (out, budget) -> out.line(atStart ? "maximal start" : "maximal target"));
  }

  public static AddRemove of(Instance instance, Rule rule) {
    int tokens = Math.toIntExact(rule.atLeast() + 1);
    return new AddRemove(
        instance,
        new Instance(
            instance.graph(), resized(instance, tokens), resized(instance.reversed(), tokens)));
  }

  /** What a proof for these ends under jumping begins with. */
  public static Proof restating(Ends jumping) {
    return (out, budget) ->
        out.line("jumping start")
            .keys(jumping.start())
            .line("jumping target")
            .keys(jumping.target());
  }

  /** Whether each shortest sequence is twice as long as one of jumps. */
  public boolean keepsLength() {
    return original.tokens() == jumping.tokens() && original.target().length == jumping.tokens();
  }

  /** The outcome of jumping as that of the original. A proof stays as it is. */
  public Outcome lift(Outcome jumped) {
    long fewest = (long) original.misplaced() + original.arriving().length;
    Outcome bounded = jumped.mapBound(bound -> keepsLength() ? 2 * bound : fewest);
    if (!(bounded instanceof Outcome.Yes yes)) {
      return bounded;
    }
    Moves all =
        Moves.inTurn(
            List.of(
                new Changes(changing(original.start(), jumping.start())),
                Changes.ofJumps(yes.moves()),
                new Changes(changing(jumping.target(), original.target()))));
    return yes.withMoves(
        all.longerThan(Peephole.LONGEST)
            ? all
            : new Changes(Peephole.cutLoops(MoveList.copyOf(all))));
  }

  /** Removes what only the first set has, and then adds what only the second has. */
  private static MoveList changing(int[] from, int[] to) {
    MoveList.Builder moves = new MoveList.Builder();
    Arrays.stream(from)
        .filter(v -> Arrays.binarySearch(to, v) < 0)
        .forEach(v -> moves.move(v, Moves.NOWHERE));
    Arrays.stream(to)
        .filter(v -> Arrays.binarySearch(from, v) < 0)
        .forEach(v -> moves.move(Moves.NOWHERE, v));
    return moves.build();
  }

  /** The start with so many tokens, of which as many as possible are on the target. */
  private static int[] resized(Instance instance, int tokens) {
    IntStream shared =
        Arrays.stream(instance.start()).filter(v -> Arrays.binarySearch(instance.target(), v) >= 0);
    IntStream more =
        instance.tokens() < tokens
            ? IntStream.of(freeVertex(instance).orElseThrow())
            : IntStream.empty();
    return IntStream.concat(IntStream.concat(shared, Arrays.stream(instance.leaving())), more)
        .limit(tokens)
        .toArray();
  }

  /** One that the start has room for; of the target if there is such a one. */
  private static OptionalInt freeVertex(Instance instance) {
    Occupancy start = new Occupancy(instance.graph(), instance.start());
    return IntStream.concat(
            Arrays.stream(instance.target()), IntStream.range(0, instance.graph().vertexCount()))
        .filter(start::isFree)
        .findFirst();
  }
}
