package org.tokenjump.rules;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Subinstance;
import org.tokenjump.search.engine.Occupancy;
import org.tokenjump.search.shorten.Peephole;

/**
 * Adding and removing with at least N tokens, as jumping with N + 1 on the same graph. The
 * equivalence is due to Kamiński, Medvedev and Milanič (doi:10.1016/j.tcs.2012.03.004).
 */
record AddRemove(Instance original, Rule rule) implements Restatement {
  @Override
  public Optional<Outcome> withoutSearch(Function<Instance, Optional<Outcome.Yes>> sweeps) {
    long fewest = rule.fewestMoves(original);
    if (original.tokens() - original.misplaced() >= rule.atLeast()) {
      return Optional.of(
          new Outcome.Yes(
              changes(original.start(), original.target()),
              fewest,
              Outcome.Yes.NOTHING_TO_MOVE.decidedBy()));
    }
    for (Instance side : List.of(original, original.reversed())) {
      if (side.tokens() == rule.atLeast() && freeVertex(side).isEmpty()) {
        return Optional.of(Restatement.stuck(Arrays.equals(side.start(), original.start())));
      }
    }
    Subinstance terminals = Subinstance.of(original, original.terminals());
    Padding padding = new Padding(terminals.instance(), rule);
    return sweeps
        .apply(padding.jumping(Budget.unlimited()))
        .map(swept -> padding.lift(swept).mapMoves(terminals::lift).withEvidentBound(fewest));
  }

  @Override
  public Instance jumping(Budget budget) {

    return new Instance(original.graph(), resized(original), resized(original.reversed()));
  }

  @Override
  public Outcome lift(Outcome jumped) {
    Instance jumping = jumping(Budget.unlimited());
    Proof ends =
        Proof.line("jumping target", jumping.target())
            .after(Proof.line("jumping start", jumping.start()));
    return jumped
        .mapBound(
            bound ->
                keepsLengths()
                    ? bound.mapValue(BigInteger.TWO::multiply)
                    : Bound.evident(rule.fewestMoves(original)))
        .mapProof(proof -> jumped instanceof Outcome.No ? proof.after(ends) : proof)
        .mapMoves(
            jumps ->
                withoutLoops(
                    Moves.inTurn(
                        List.of(
                            changes(original.start(), jumping.start()),
                            Changes.ofJumps(jumps),
                            changes(jumping.target(), original.target())))));
  }

  @Override
  public Optional<Restatement> keepingLengths() {
    return keepsLengths() ? Optional.empty() : Optional.of(new Padding(original, rule));
  }

  /** If both ends have N + 1 tokens, a shortest sequence is twice as long as one of jumps. */
  private boolean keepsLengths() {
    return original.tokens() == rule.atLeast() + 1 && original.target().length == original.tokens();
  }

  private static Moves withoutLoops(Moves moves) {
    return moves.longerThan(Peephole.LONGEST)
        ? moves
        : new Changes(Peephole.cutLoops(MoveList.copyOf(moves)));
  }

  /** Removes what only the first set has, and then adds what only the second has. */
  private Moves changes(int[] from, int[] to) {
    Instance between = new Instance(original.graph(), from, to);
    MoveList.Builder moves = new MoveList.Builder();
    Arrays.stream(between.leaving()).forEach(v -> moves.move(v, Moves.NOWHERE));
    Arrays.stream(between.arriving()).forEach(v -> moves.move(Moves.NOWHERE, v));
    return new Changes(moves.build());
  }

  /** Gives the start N + 1 tokens, of which as many as possible are on the target. */
  private int[] resized(Instance instance) {
    IntStream shared =
        Arrays.stream(instance.start()).filter(v -> Arrays.binarySearch(instance.target(), v) >= 0);
    IntStream more =
        instance.tokens() == rule.atLeast()
            ? IntStream.of(freeVertex(instance).orElseThrow())
            : IntStream.empty();
    return IntStream.concat(IntStream.concat(shared, Arrays.stream(instance.leaving())), more)
        .limit(rule.atLeast() + 1)
        .toArray();
  }

  /** Finds a vertex that the start has room for, and prefers one of the target. */
  private static OptionalInt freeVertex(Instance instance) {
    Occupancy start = new Occupancy(instance.graph(), instance.start());
    return IntStream.concat(
            Arrays.stream(instance.target()), IntStream.range(0, instance.graph().vertexCount()))
        .filter(start::isFree)
        .findFirst();
  }
}
