package org.tokenjump.check.certificate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;

/**
 * The invariant "these blocks are where they can get on their own", where full blocks cover the
 * graph, and so each keeps its tokens.
 */
final class Merges {
  private Merges() {}

  static Proven check(Statements in, Instance instance, Independence solver, Budget budget) {
    List<Supplier<Reach>> parts = new ArrayList<>();
    BitSet covered = new BitSet();
    for (in.next(); in.is("block"); in.next()) {
      int[] block = in.vertices();
      in.require(
          block.length > 0 && Arrays.stream(block).noneMatch(covered::get),
          "the block is empty, or meets another");
      Arrays.stream(block).forEach(covered::set);
      Deletions.requireFull(in, instance, block, solver);
      parts.add(() -> Reach.ofBlock(instance, block, budget));
    }
    in.require(covered.cardinality() == instance.graph().vertexCount(), "a vertex is in no block");
    BitSet used = new BitSet();
    Supplier<Reach> take =
        () -> {
          int index = in.number(parts.size());
          in.require(!used.get(index), "this part is merged already");
          used.set(index);
          return parts.get(index).get();
        };
    for (; in.is("merge"); in.next()) {
      Reach merged = take.get().with(take.get(), budget);
      parts.add(() -> merged);
    }
    in.expect("apart");
    Reach part = take.get();
    in.require(!part.hasTarget(), "this part reaches its target");
    in.next();
    return Proven.no(new BitSet(), part.vertices());
  }
}
