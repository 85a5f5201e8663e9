package org.tokenjump.search.phases;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.search.cliques.CliqueInstance;
import org.tokenjump.search.engine.Bits;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.sat.Satisfiability;

/**
 * Raises the bound on phases by SAT, where each token stays in a clique of its own. It asks whether
 * as many phases as the bound are enough, first for the few tokens that are most hemmed in, and
 * then for ever more. A refutation for any of them raises the bound, and a formula that is
 * satisfied for all is a plan.
 */
final class PhaseFormulas implements Engine {
  /** After half this work on one bound, the formulas have no more than their usual share. */
  private static final double PATIENCE = 2e9;

  private static final int FEWEST_TOKENS = 12;

  /**
   * Each round of peeling keeps this part of the tokens, and every so many rounds make one formula.
   */
  private static final double KEPT = 0.8;

  private static final int ROUNDS_PER_FORMULA = 2;

  private final CliqueInstance instance;
  private final PhaseBoard board;

  private final Supplier<Budget> ofStrikes;
  private final Supplier<Budget> ofFormula;

  /** These are the sets of tokens that are still to try, from the smallest. */
  private final Deque<BitSet> subsets = new ArrayDeque<>();

  private @Nullable HeldOptions held;
  private @Nullable PhaseFormula formula;

  /**
   * So many tokens could do with the last number of phases that was tried on them, and so with any
   * more.
   */
  private int satisfied;

  /** The board's bound may stay below this one, if it is about more parking places. */
  private int proven = 1;

  private long work;
  private long workBeforeThisBound;

  PhaseFormulas(CliqueInstance instance, PhaseBoard board, Budget budget) {
    this.instance = instance;
    this.board = board;

    this.ofStrikes = budget.sharesInTurn(0.3);
    this.ofFormula = budget.sharesInTurn(0.7);
  }

  @Override
  public long work() {
    return work;
  }

  /** The longer a bound stands, the likelier it is that plans are what is missing. */
  @Override
  public double priority() {
    return PATIENCE / (PATIENCE / 2 + work - workBeforeThisBound);
  }

  @Override
  public @Nullable Outcome step() {
    HeldOptions options = held;
    int phases = Math.max(proven, board.bound());
    if (options == null || options.phases() != phases) {
      begin(phases);
      return null;
    }
    long before = formula == null ? 0 : formula.work();
    PhaseFormula running =
        formula == null
            ? new PhaseFormula(instance, options, subsets.element(), ofFormula.get())
            : formula;
    Satisfiability answer = running.solve();
    work += 1000 + running.work() - before;
    formula = answer == Satisfiability.UNFINISHED ? running : null;
    if (answer == Satisfiability.REFUTED) {
      refute(phases, running.refutation().after(options.strikesOf(subsets.element())));
    } else if (answer == Satisfiability.SATISFIED) {
      satisfied = subsets.remove().cardinality();
      if (subsets.isEmpty()) {
        board.offer(
            Timetable.movesOf(
                IntStream.range(0, instance.tokens())
                    .mapToObj(running::route)
                    .toArray(int[][]::new)));
        return new Outcome.Unknown("the formula is satisfied", 0);
      }
    }
    return null;
  }

  private void refute(int phases, Proof proof) {
    proven = phases + 1;
    board.noteBound(new Bound(proven, proof));
  }

  private void begin(int phases) {
    HeldOptions options = new HeldOptions(instance, phases, ofStrikes.get());
    held = options;
    formula = null;
    workBeforeThisBound = work;
    work += options.work();
    if (options.isRefuted()) {
      refute(phases, options.refutation());
      return;
    }
    subsets.clear();
    int[] tokens = IntStream.range(0, instance.tokens()).toArray();
    for (int round = 0; round == 0 || tokens.length > Math.max(FEWEST_TOKENS, satisfied); round++) {
      if (round % ROUNDS_PER_FORMULA == 0) {
        subsets.push(BitSet.valueOf(Bits.of(instance.tokens(), tokens)));
      }
      tokens = withoutFreest(tokens, options);
    }
  }

  /**
   * A token is as free as the options that it is likely to find open at its worst time, if these
   * others take theirs at random.
   */
  private int[] withoutFreest(int[] tokens, HeldOptions options) {
    double[] freedom = new double[instance.tokens()];
    Arrays.fill(freedom, Double.MAX_VALUE);
    // The times next to the ends are the tightest, and the middle stands for all others.
    int last = options.phases() - 1;
    for (int time :
        IntStream.of(1, (last + 1) / 2, last)
            .filter(own -> own > 0 && own <= last)
            .distinct()
            .toArray()) {
      float[] chance = new float[instance.options().count()];
      int[][] own =
          Arrays.stream(tokens).mapToObj(token -> options.of(token, time)).toArray(int[][]::new);
      Arrays.stream(own)
          .forEach(all -> Arrays.stream(all).forEach(option -> chance[option] = 1f / all.length));
      for (int i = 0; i < tokens.length; i++) {
        double open = 0;
        for (int option : own[i]) {
          double rivals = 0;
          for (int other : instance.conflicts().neighbours(option)) {
            rivals += chance[other];
          }
          open += Math.exp(-rivals);
          work += 30L + instance.conflicts().degree(option);
        }
        freedom[tokens[i]] = Math.min(freedom[tokens[i]], open);
      }
    }
    int[] order = tokens.clone();
    IntArrays.stableSort(order, (a, b) -> Double.compare(freedom[a], freedom[b]));
    return Arrays.copyOf(order, (int) (KEPT * order.length));
  }
}
