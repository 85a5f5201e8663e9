package org.tokenjump.check.certificate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Rule;

/** What a NO under adding and removing begins with: two ends for jumping, or one that is stuck. */
final class AddRemoveEnds {
  private AddRemoveEnds() {}

  /** A set with one token to spare that the end reaches by adding alone, or by removing alone. */
  static long[] read(
      Statements in, String name, Function<String, OptionalLong> keyOf, long[] end, Rule rule) {
    in.require(in.is("jumping"), "expected 'jumping' or 'maximal'" + Statements.OTHER_RULE);
    in.require(in.word().equals(name), "expected 'jumping " + name + "'");
    long[] keys = in.keys(keyOf);
    in.require(
        keys.length == rule.atLeast() + 1,
        "expected " + (rule.atLeast() + 1) + " vertices, one more than --at-least");
    in.require(
        Cuts.among(keys, end) == Math.min(end.length, keys.length),
        "these vertices neither lie within the " + name + " nor include it");
    in.next();
    return keys;
  }

  static void requireStates(Statements in, Instance instance) {
    for (int[] end : List.of(instance.start(), instance.target())) {
      in.require(
          Arrays.stream(end).allMatch(vertex -> vertex >= 0)
              && Instance.faultIn(instance.graph(), "", end, Integer::toString).isEmpty(),
          "an end for jumping is no independent set of the graph");
    }
  }

  /** The invariant "the state is this end", which has no token to spare and no room for one. */
  static Proven checkMaximal(Statements in, Instance instance, Rule rule) {
    int[] end = in.from(instance).start();
    in.require(end.length == rule.atLeast(), "this end has a token to spare");
    in.require(!Arrays.equals(instance.start(), instance.target()), "the two ends are the same");
    BitSet covered = ClosedSets.bitsOf(end);
    Arrays.stream(end)
        .forEach(token -> Arrays.stream(instance.graph().neighbours(token)).forEach(covered::set));
    in.require(
        covered.cardinality() == instance.graph().vertexCount(), "this end has room for a token");
    in.next();
    return Proven.no(ClosedSets.bitsOf(end), new BitSet());
  }
}
