package org.tokenjump.check.certificate;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Problem;

/**
 * Tokens that each stay among options of their own, and the deletions that this allows. The options
 * are the colours of a vertex, or the vertices of a clique.
 */
final class Cliques {
  private final Statements in;
  private final Problem problem;
  private final TokenOptions options;
  private final Budget budget;
  private final BitSet alive = new BitSet();

  /** The tokens that 'without' has taken away include so many that have to move. */
  private long misplacedGone;

  Cliques(Statements in, Problem problem, TokenOptions options, Budget budget) {
    budget.reserve(8 * options.count());
    this.in = in;
    this.problem = problem;
    this.options = options;
    this.budget = budget;
    alive.set(0, (int) Math.min(options.count(), Integer.MAX_VALUE));
  }

  /**
   * Reads the lines 'clique'. As many cliques as tokens that cover the graph hold one token each,
   * in every state.
   */
  static Cliques listed(Statements in, Instance instance, Budget budget) {
    return new Cliques(in, instance, CliqueLines.read(in, instance, budget), budget);
  }

  /** Checks the deletions, and then a bound on the moves of what they leave. */
  BigInteger fewestMoves(ToIntFunction<String> optionOf) {
    in.require(delete(optionOf).isEmpty(), "these deletions leave no sequence at all");
    int[] left = alive.stream().toArray();
    return new Lengths(
            in,
            asJumping(),
            label -> Arrays.binarySearch(left, optionOf.applyAsInt(label)),
            Lengths.Known.FULL,
            budget)
        .prove()
        .add(BigInteger.valueOf(misplacedGone));
  }

  /**
   * Checks the deletions. If one takes an option of the other end, this stops there and returns its
   * options.
   */
  private Optional<int[]> delete(ToIntFunction<String> optionOf) {
    in.nameVertices(
        label -> {
          int option = optionOf.applyAsInt(label);
          return option >= 0 && alive.get(option) ? option : -1;
        });
    while (in.is("unreached") || in.is("without")) {
      if (in.is("without")) {
        int[] gone =
            Arrays.stream(in.vertices())
                .map(options::owner)
                .distinct()
                .flatMap(this::left)
                .toArray();
        misplacedGone +=
            Arrays.stream(gone)
                .filter(
                    option ->
                        Deletions.count(problem.start(), option)
                            > Deletions.count(problem.target(), option))
                .count();
        Arrays.stream(gone).forEach(alive::clear);
        in.next();
      } else {
        boolean fromStart = in.isStart();
        int[] unreached = deleteUnreached(fromStart ? problem.start() : problem.target());
        if (Deletions.count(fromStart ? problem.target() : problem.start(), unreached) > 0) {
          return Optional.of(unreached);
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Checks the deletions. Unless they prove NO by themselves, the function checks the rest of the
   * proof, about the jumps on what they leave.
   */
  Proven checkNo(
      ToIntFunction<String> optionOf, BiFunction<Instance, ToIntFunction<String>, Proven> byJumps) {
    Optional<int[]> unreached = delete(optionOf);
    if (unreached.isPresent()) {
      return Proven.no(new BitSet(), ClosedSets.bitsOf(unreached.get()));
    }
    int[] left = alive.stream().toArray();
    if (in.is("pairs")) {
      List<int[]> cliques =
          Arrays.stream(problem.start())
              .filter(alive::get)
              .mapToObj(
                  token ->
                      left(options.owner(token))
                          .map(option -> Arrays.binarySearch(left, option))
                          .toArray())
              .toList();
      return PairClosure.check(in, asJumping(), cliques, budget).on(left);
    }
    return byJumps
        .apply(asJumping(), label -> Arrays.binarySearch(left, optionOf.applyAsInt(label)))
        .on(left);
  }

  /**
   * The first move to one of these options would find every other token on an option that is left.
   */
  private int[] deleteUnreached(int[] end) {
    int[] unreached = in.vertices();
    in.require(Deletions.count(end, unreached) == 0, "this end itself has one of these options");
    Arrays.stream(unreached).forEach(alive::clear);
    for (int option : unreached) {
      budget.check();
      in.require(
          rivals(option)
              .anyMatch(
                  rival ->
                      left(rival).findAny().isPresent()
                          && left(rival).allMatch(other -> options.conflict(option, other))),
          "no other token is always in the way of one of these options");
    }
    in.next();
    return unreached;
  }

  /** Returns the instance of jumping on the options that are left, in their order. */
  Instance asJumping() {
    int[] left = alive.stream().toArray();
    int[] index = new int[alive.length()];
    IntStream.range(0, left.length).forEach(i -> index[left[i]] = i);
    GraphBuilder builder = new GraphBuilder();
    for (int option : left) {
      budget.check();
      IntStream.concat(left(options.owner(option)), options.conflicts(option).filter(alive::get))
          .filter(other -> other < option)
          .forEach(
              other -> {
                budget.reserve(24);
                builder.add(index[option], index[other]);
              });
    }
    UnaryOperator<int[]> among =
        end -> Arrays.stream(end).filter(alive::get).map(option -> index[option]).toArray();
    return new Instance(
        builder.build(left.length), among.apply(problem.start()), among.apply(problem.target()));
  }

  private IntStream rivals(int option) {
    return options.rivals(option).filter(token -> token != options.owner(option)).distinct();
  }

  private IntStream left(int token) {
    return options.of(token).filter(alive::get);
  }
}
