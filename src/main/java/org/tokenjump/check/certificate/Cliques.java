package org.tokenjump.check.certificate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Problem;

/**
 * Tokens that each stay among options of their own, and the deletions that this allows. The options
 * are the colours of a vertex, or the vertices of a clique.
 */
final class Cliques {
  /** Tells whether options of different tokens conflict. */
  private interface Conflict {
    boolean between(int first, int second);
  }

  private final Statements in;
  private final Problem problem;
  private final Budget budget;
  private final int[] owner;
  private final IntFunction<IntStream> optionsOf;

  /** This gives, for an option, some tokens that include all with a conflicting option. */
  private final IntFunction<IntStream> rivalsOf;

  private final Conflict conflict;
  private final BitSet alive = new BitSet();

  private Cliques(
      Statements in,
      Problem problem,
      Budget budget,
      int[] owner,
      IntFunction<IntStream> optionsOf,
      IntFunction<IntStream> rivalsOf,
      Conflict conflict) {
    this.in = in;
    this.problem = problem;
    this.budget = budget;
    this.owner = owner;
    this.optionsOf = optionsOf;
    this.rivalsOf = rivalsOf;
    this.conflict = conflict;
    alive.set(0, owner.length);
  }

  /**
   * Reads the lines 'clique'. As many cliques as tokens that cover the graph hold one token each,
   * in every state.
   */
  static Cliques listed(Statements in, Instance instance, Budget budget) {
    Graph graph = instance.graph();
    CliqueLines lines = CliqueLines.read(in, instance, budget);
    int[] owner = lines.cliqueOf();
    return new Cliques(
        in,
        instance,
        budget,
        owner,
        token -> Arrays.stream(lines.cliques().get(token)),
        option -> Arrays.stream(graph.neighbours(option)).map(other -> owner[other]),
        graph::adjacent);
  }

  static Cliques of(Statements in, ColourOptions options, Budget budget) {
    budget.reserve(8 * options.count());
    int[] owner =
        IntStream.range(0, (int) Math.min(options.count(), Integer.MAX_VALUE))
            .map(options::owner)
            .toArray();
    return new Cliques(
        in, options.problem(), budget, owner, options::of, options::rivals, options::conflict);
  }

  /**
   * Checks the deletions. Unless they prove NO by themselves, the function checks the rest of the
   * proof, about the jumps on what they leave.
   */
  Certificate.Proven checkNo(
      ToIntFunction<String> optionOf,
      BiFunction<Instance, ToIntFunction<String>, Certificate.Proven> byJumps) {
    in.nameVertices(
        label -> {
          int option = optionOf.applyAsInt(label);
          return option >= 0 && alive.get(option) ? option : -1;
        });
    while (in.is("unreached") || in.is("without")) {
      if (in.is("without")) {
        Arrays.stream(in.vertices())
            .flatMap(option -> optionsOf.apply(owner[option]))
            .forEach(alive::clear);
        in.next();
      } else {
        boolean fromStart = in.isStart();
        int[] unreached = deleteUnreached(fromStart ? problem.start() : problem.target());
        if (Deletions.count(fromStart ? problem.target() : problem.start(), unreached) > 0) {
          return Certificate.Proven.no(new BitSet(), ClosedSets.bitsOf(unreached));
        }
      }
    }
    int[] left = alive.stream().toArray();
    if (in.is("pairs")) {
      List<int[]> cliques =
          Arrays.stream(problem.start())
              .filter(alive::get)
              .mapToObj(
                  token ->
                      left(owner[token]).map(option -> Arrays.binarySearch(left, option)).toArray())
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
                          && left(rival).allMatch(other -> conflict.between(option, other))),
          "no other token is always in the way of one of these options");
    }
    in.next();
    return unreached;
  }

  /** Returns the instance of jumping on the options that are left, in their order. */
  Instance asJumping() {
    int[] left = alive.stream().toArray();
    GraphBuilder builder = new GraphBuilder();
    for (int option : left) {
      budget.check();
      IntStream.concat(
              left(owner[option]),
              rivals(option).flatMap(this::left).filter(other -> conflict.between(option, other)))
          .filter(other -> other < option)
          .forEach(
              other -> {
                budget.reserve(24);
                builder.add(Arrays.binarySearch(left, option), Arrays.binarySearch(left, other));
              });
    }
    UnaryOperator<int[]> among =
        end ->
            Arrays.stream(end)
                .filter(alive::get)
                .map(option -> Arrays.binarySearch(left, option))
                .toArray();
    return new Instance(
        builder.build(left.length), among.apply(problem.start()), among.apply(problem.target()));
  }

  private IntStream rivals(int option) {
    return rivalsOf.apply(option).filter(token -> token != owner[option]).distinct();
  }

  private IntStream left(int token) {
    return optionsOf.apply(token).filter(alive::get);
  }
}
