package org.tokenjump.search.phases;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Choices;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Proof;
import org.tokenjump.search.cliques.CliqueInstance;

/**
 * The options that each token can hold after each of a fixed number of phases. An option is struck
 * out for a time if some other token has all its options beside it then, or one phase earlier or
 * later. That is arc consistency, and takes time near-linear in the conflicts for each phase.
 */
final class HeldOptions {
  /**
   * The option cannot be held at that time, as the token is in its way with all that it can hold at
   * the other.
   */
  private record Strike(int time, int option, int token, int timeOfToken) {}

  private final CliqueInstance instance;
  private final Choices options;
  private final int phases;
  private final BitSet[] possible;
  private final List<Strike> strikes = new ArrayList<>();

  /** These are the tokens to look at again, each with a time. */
  private final IntLinkedOpenHashSet changed = new IntLinkedOpenHashSet();

  /** This is the strike that has left a token without an option, if one has. */
  private @Nullable Strike fatal;

  private long work;

  HeldOptions(CliqueInstance instance, int phases, Budget budget) {
    budget.reserve((phases + 1L) * (16L * instance.tokens() + 8L * instance.options().count()));
    this.instance = instance;
    this.options = instance.options();
    this.phases = phases;
    this.possible = new BitSet[phases + 1];
    for (int time = 0; time <= phases; time++) {
      possible[time] = new BitSet();
      if (time == 0 || time == phases) {
        Arrays.stream(time == 0 ? instance.start() : instance.target())
            .forEach(possible[time]::set);
      } else {
        possible[time].set(0, options.count());
      }
    }
    // The ends come first, as they strike out most.
    IntStream.concat(IntStream.of(0, phases), IntStream.range(1, phases))
        .forEach(
            time ->
                IntStream.range(0, instance.tokens())
                    .forEach(token -> changed.add(token * possible.length + time)));
    while (!changed.isEmpty() && fatal == null) {
      budget.check();
      int next = changed.removeFirstInt();
      strikeBeside(next / possible.length, next % possible.length);
    }
  }

  int phases() {
    return phases;
  }

  long work() {
    return work;
  }

  boolean isRefuted() {
    return fatal != null;
  }

  boolean canHold(int option, int time) {
    return possible[time].get(option);
  }

  int[] of(int token, int time) {
    return options.of(token).filter(possible[time]::get).toArray();
  }

  private void strikeBeside(int token, int time) {
    int[] own = of(token, time);
    Graph conflicts = instance.conflicts();
    for (int option : conflicts.neighbours(own[0])) {
      int beside = 1;
      while (beside < own.length && conflicts.adjacent(own[beside], option)) {
        beside++;
      }
      work += 8L * beside;
      for (int when = Math.max(0, time - 1);
          beside == own.length && when <= Math.min(phases, time + 1);
          when++) {
        if (fatal == null && possible[when].get(option)) {
          strike(new Strike(when, option, token, time));
        }
      }
    }
    work += 40L + options.countOf(token);
  }

  private void strike(Strike strike) {
    int owner = options.owner(strike.option);
    possible[strike.time].clear(strike.option);
    strikes.add(strike);
    int left = possible[strike.time].nextSetBit(options.first(owner));
    fatal = left < 0 || left >= options.end(owner) ? strike : null;
    changed.add(owner * possible.length + strike.time);
  }

  /** Returns the proof that the strikes alone leave a token without an option. */
  Proof refutation() {
    Strike last = requireNonNull(fatal);
    return proofOf(
        option -> options.owner(option) == options.owner(last.option), time -> time == last.time);
  }

  /**
   * Returns the beginning of a proof about some tokens. It names them, and gives their strikes with
   * all that those rest on.
   */
  Proof strikesOf(BitSet tokens) {
    return proofOf(option -> tokens.get(options.owner(option)), time -> true);
  }

  private Proof proofOf(IntPredicate isOwn, IntPredicate matters) {
    return (out, budget) -> {
      BitSet own = new BitSet();
      IntStream.range(0, options.count()).filter(isOwn).forEach(own::set);
      BitSet[] needed =
          IntStream.rangeClosed(0, phases)
              .mapToObj(time -> matters.test(time) ? own.clone() : new BitSet())
              .toArray(BitSet[]::new);
      BitSet tokens = new BitSet();
      own.stream().forEach(option -> tokens.set(options.owner(option)));
      Deque<Strike> shown = new ArrayDeque<>();
      for (int i = strikes.size() - 1; i >= 0; i--) {
        Strike strike = strikes.get(i);
        if (needed[strike.time].get(strike.option)) {
          shown.push(strike);
          tokens.set(strike.token);
          options
              .of(strike.token)
              .filter(other -> !instance.conflicts().adjacent(strike.option, other))
              .forEach(needed[strike.timeOfToken]::set);
        }
      }
      out.line("formula")
          .number(phases)
          .vertices(tokens.stream().map(token -> instance.start()[token]).toArray());
      // What the ends strike out, and what strikes out an end, follows by propagation alone.
      shown.stream()
          .filter(strike -> strike.time % phases != 0 && strike.timeOfToken % phases != 0)
          .forEach(strike -> out.line("clause").number(-2L * strike.time).vertex(strike.option));
    };
  }
}
