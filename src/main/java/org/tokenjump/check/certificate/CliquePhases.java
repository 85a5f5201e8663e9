package org.tokenjump.check.certificate;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.ToIntFunction;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Problem;

/**
 * The proofs of a bound on phases, where each token stays among options of its own. During a phase,
 * a token holds both the option that it had and the one that it takes.
 */
record CliquePhases(Statements in, Problem problem, TokenOptions options, Budget budget) {
  BigInteger prove(long wanted) {
    in.require(in.is("formula") || in.is("holes"), "expected 'formula' or 'holes'");
    return BigInteger.valueOf(
        in.is("holes") ? byHoles(wanted) : new PhaseClauses(in, problem, options, budget).refute());
  }

  /**
   * The options of some tokens fall into holes, of which each has room for one token. A token that
   * moves holds two, so only the holes to spare let tokens move in a phase. Tokens that take each
   * other's holes form paths and cycles. With H phases, a path can have H tokens that all move
   * once, and each token that moves twice allows H - 1 more, or H - 1 in a cycle.
   */
  private long byHoles(long wanted) {
    Int2IntOpenHashMap holeOf = new Int2IntOpenHashMap();
    int holes = 0;
    for (in.next(); in.is("hole"); in.next(), holes++) {
      int[] hole = in.vertices();
      for (int i = 0; i < hole.length; i++) {
        int option = hole[i];
        budget.check();
        in.require(!holeOf.containsKey(option), "an option is in two holes");
        in.require(
            Arrays.stream(hole, 0, i)
                .allMatch(
                    other ->
                        options.owner(other) != options.owner(option)
                            && options.conflict(other, option)),
            "two options of a hole are of one token, or do not conflict");
        holeOf.put(option, holes);
      }
    }
    int[] tokens = holeOf.keySet().intStream().map(options::owner).distinct().toArray();
    in.require(
        Arrays.stream(tokens).flatMap(options::of).allMatch(holeOf::containsKey),
        "an option of these tokens is in no hole");
    Int2IntOpenHashMap movesTo = new Int2IntOpenHashMap();
    for (int token : tokens) {
      ToIntFunction<int[]> holeAt =
          end ->
              holeOf.get(
                  options
                      .of(token)
                      .filter(option -> Deletions.count(end, option) > 0)
                      .findAny()
                      .orElseThrow());
      movesTo.put(holeAt.applyAsInt(problem.start()), holeAt.applyAsInt(problem.target()));
    }
    movesTo.int2IntEntrySet().removeIf(move -> move.getIntKey() == move.getIntValue());
    long phases = wanted - 1;
    in.require(phases >= 2, "holes prove no bound below 3");
    long moves = movesTo.size();
    IntSet entered = new IntOpenHashSet(movesTo.values());
    int[] firsts = movesTo.keySet().toIntArray();
    IntArrays.stableSort(
        firsts, (a, b) -> Boolean.compare(entered.contains(a), entered.contains(b)));
    for (int first : firsts) {
      long length = 0;
      for (int hole = first; movesTo.containsKey(hole); hole = movesTo.remove(hole)) {
        length++;
      }
      // The paths have come first, so what is entered now is on a cycle.
      long beyond = entered.contains(first) ? length : Math.max(0, length - phases);
      moves += (beyond + phases - 2) / (phases - 1);
    }
    long spare = (long) holes - tokens.length;
    return BigInteger.valueOf(moves)
                .compareTo(BigInteger.valueOf(spare).multiply(BigInteger.valueOf(phases)))
            > 0
        ? wanted
        : 0;
  }
}
