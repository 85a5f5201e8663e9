package org.tokenjump.search.cliques;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Seeds;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.Scheduler;

/**
 * Solves an instance whose tokens each stay in their own clique. It deletes frozen options from
 * both ends, takes out the tokens with an option to spare, and interleaves pushing with the general
 * engines on the rest. Then it puts those tokens back, and shortens the sequence by replanning. All
 * but the search of the rest takes near-linear time.
 */
public final class CliqueSearch implements Engine {
  private static final String BY_SPARE_OPTIONS = "spare-option";

  /**
   * Each token that is put back may multiply the moves, so that is given up beyond this many for
   * each token.
   */
  private static final long MOVES_PER_TOKEN = 64;

  private static final long LEAST_MOVES = 1 << 20;

  private final BiFunction<Instance, Budget, Engine> general;
  private final long mostEdges;
  private final long seed;
  private final SplittableRandom random;
  private final Budget budget;
  private final CliqueInstance instance;
  private final Rivals rivals;
  private final int misplaced;
  private int[] spare;
  private Engine search;
  private long work;

  /** The bytes of the instance without the spare tokens. */
  private long copied;

  private CliqueSearch(
      CliqueInstance instance,
      BiFunction<Instance, Budget, Engine> general,
      long mostEdges,
      long seed,
      Budget budget) {
    this.instance = instance;
    this.misplaced = instance.misplaced();
    this.general = general;
    this.mostEdges = mostEdges;
    this.seed = seed;
    this.random = new SplittableRandom(seed);
    this.budget = budget;
    this.rivals = new Rivals(instance, budget);
    // Taking tokens out copies the instance, which must leave room for the search.
    this.spare =
        instance.bytes() <= budget.memoryLeft() / 2
            ? rivals.withOptionToSpare(instance.options())
            : new int[0];
    budget
        .statistics()
        .stage(() -> spare.length + " of " + instance.tokens() + " tokens have an option to spare");
    this.work = 8 * instance.size();
    this.search = searchWithoutSpare();
  }

  /**
   * Deletes the frozen options, and returns the search of the others.
   *
   * @param general starts the general engines on an instance that has its cliques as edges
   * @param mostEdges the general engines get what is left only if it has at most so many edges
   */
  public static Engine of(
      CliqueInstance whole,
      BiFunction<Instance, Budget, Engine> general,
      long mostEdges,
      long seed,
      Budget budget) {
    FrozenDeletion deletion = FrozenDeletion.of(whole, budget);
    return deletion.refuted()
        ? new Engine.Done(new Outcome.No(FrozenOptions.NAME, deletion.proof()))
        : new CliqueSearch(deletion.rest().instance(), general, mostEdges, seed, budget)
            .map(deletion::lift);
  }

  /**
   * Looks for the cliques of a plain instance first, and gives up if it finds none. The general
   * engines get only a much smaller rest.
   */
  public static Engine of(
      Instance instance, BiFunction<Instance, Budget, Engine> general, long seed, Budget budget) {
    return of(instance, general, instance.graph().edgeCount() / 2, seed, budget);
  }

  /**
   * Does what {@link #of(Instance, BiFunction, long, Budget)} does, without the general engines.
   */
  public static Engine alone(Instance instance, long seed, Budget budget) {
    return of(
        instance, (rest, share) -> new Engine.Done(new Outcome.Unknown("", 0)), -1, seed, budget);
  }

  private static Engine of(
      Instance instance,
      BiFunction<Instance, Budget, Engine> general,
      long mostEdges,
      long seed,
      Budget budget) {
    CliqueInstance.Restricted found =
        CliquePartition.of(instance, seed, budget)
            .orElseThrow(() -> new LimitReached("no split into a clique for each token was found"));
    return of(found.instance(), general, mostEdges, seed, budget)
        .map(outcome -> found.lift(outcome).mapProof(proof -> proof.after(found.lines())));
  }

  /**
   * Returns about what finding the cliques costs. The other engines settle most small instances
   * with less.
   */
  public static long setUpWork(Graph graph) {
    return 400_000 + 8 * graph.edgeCount();
  }

  @Override
  public long work() {
    return work + search.work();
  }

  @Override
  public double priority() {
    return search.priority();
  }

  @Override
  public Bound bound() {
    return Bound.evident(misplaced).max(search.bound());
  }

  @Override
  public @Nullable Outcome step() {
    Outcome found = search.step();
    if (!(found instanceof Outcome.Yes yes)) {
      return found;
    }
    long most =
        Math.min(LEAST_MOVES + MOVES_PER_TOKEN * instance.tokens(), budget.memoryLeft() / 256);
    Optional<Moves> moves =
        yes.moves().longerThan(most)
            ? Optional.empty()
            : budget.lend(0.5, share -> completed(MoveList.copyOf(yes.moves()), most, share));
    if (moves.isPresent() || spare.length == 0) {
      return yes.withMoves(moves.orElse(yes.moves()));
    }
    work += search.work();
    spare = new int[0];
    search = searchWithoutSpare();
    return null;
  }

  /** Fewer tokens need no more moves, so a NO and a bound carry over. */
  private Engine searchWithoutSpare() {
    BitSet gone = new BitSet();
    Arrays.stream(spare).forEach(gone::set);
    CliqueInstance.Restricted rest =
        instance.on(
            IntStream.range(0, instance.options().count())
                .filter(option -> !gone.get(instance.options().owner(option)))
                .toArray());
    CliqueInstance left = rest.instance();
    budget.release(copied);
    copied = spare.length == 0 ? 0 : left.bytes();
    budget.reserve(copied);

    if (left.misplaced() == 0) {
      return new Engine.Done(new Outcome.Yes(MoveList.EMPTY, misplaced, BY_SPARE_OPTIONS));
    }
    Scheduler scheduler = new Scheduler(budget);
    int repeats = budget.workers().threads() / 2;
    scheduler.add(Pushing.NAME, 2, 0.3, share -> new Pushing(left, random, share));
    scheduler.add(ReachablePairs.NAME, 0.5, 0.2, share -> new ReachablePairs(left, share));
    scheduler.delayLast((long) left.options().count() * left.options().count() / 8);
    if (left.explicitEdges() <= mostEdges) {
      scheduler.add(
          "general",
          1,
          repeats == 0 ? 0.5 : 0.3,
          share -> general.apply(left.explicit(share), share));
      scheduler.delayLast(8 * left.explicitEdges());
    }
    for (int repeat = 1; repeat <= repeats; repeat++) {
      SplittableRandom own = new SplittableRandom(Seeds.ofOtherThread(seed, repeat));
      scheduler.add(Pushing.NAME, 2, 0.2 / repeats, share -> new Pushing(left, own, share));
      scheduler.reserveLastForHelp();
    }
    Proof without =
        Proof.line("without", Arrays.stream(spare).map(token -> instance.start()[token]).toArray());
    int others = misplaced - left.misplaced();
    return scheduler.map(
        outcome ->
            rest.lift(outcome)
                .mapBound(bound -> bound.mapValue(BigInteger.valueOf(others)::add))
                .withBoundAtLeast(Bound.evident(misplaced))
                .mapProof(proof -> gone.isEmpty() ? proof : proof.after(without)));
  }

  /**
   * Puts the spare tokens back, and shortens the sequence. Returns nothing if it grows beyond the
   * most moves.
   */
  private Optional<Moves> completed(MoveList moves, long most, Budget share) {
    Replanning replanning = new Replanning(instance, rivals, moves, spare, random, share);
    for (int i = spare.length - 1; i >= 0; i--) {
      replanning.replan(spare[i]);
      if (replanning.length() > most) {
        return Optional.empty();
      }
      if (i % 64 == 63) {
        budget.check();
      }
    }
    int first = replanning.length();
    replanning.shorten(bound().capped(), budget);
    budget
        .statistics()
        .stage(() -> "replanning takes " + first + " moves down to " + replanning.length());
    work += replanning.work();
    return Optional.of(replanning.moves());
  }
}
