package org.tokenjump.check.certificate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;

/**
 * A proof of a length by contraction with costs. The blocks are the first parts. Each 'merge' and
 * 'reduce' uses up parts to make a new one, and 'star' searches those that are left.
 */
final class CostMerges {
  private final Statements in;
  private final Budget budget;
  private final FullBlocks blocks;

  /** These are the parts that are not used up, by their numbers. */
  private final Map<Integer, CostPart> open = new LinkedHashMap<>();

  private int made;

  private CostMerges(Statements in, Instance instance, Budget budget) {
    this.in = in;
    this.budget = budget;
    this.blocks = new FullBlocks(in, instance, budget);
    IntStream.range(0, blocks.count()).forEach(block -> open.put(made++, blocks.part(block)));
  }

  static BigInteger prove(Statements in, Instance instance, Budget budget) {
    CostMerges parts = new CostMerges(in, instance, budget);
    while (in.is("merge") || in.is("reduce")) {
      CostPart part =
          in.is("merge") ? parts.merge() : Simulation.read(in, parts.take(), parts.blocks, budget);
      parts.open.put(parts.made++, part);
    }
    in.expect("star");
    BigInteger wanted = in.integer();
    List<CostPart.Listed> all = new ArrayList<>();
    while (in.hasMore()) {
      all.add(parts.listed(parts.take()));
    }
    int centre = all.size();
    parts.open.values().forEach(leaf -> all.add(parts.listed(leaf)));
    BigInteger least =
        new CentreAndLeaves(all, centre, parts.blocks.layoutCount(), parts.budget)
            .leastUpTo(wanted);
    in.next();
    return least;
  }

  private CostPart merge() {
    CostPart.Listed left = listed(take());
    CostPart.Listed right = listed(take());
    in.next();
    return new CostPart.Pairs(left, right, Reach.union(left.inside(), right.inside()));
  }

  private CostPart take() {
    return Optional.ofNullable(open.remove(in.number(made)))
        .orElseThrow(() -> in.refusal("this part is used up"));
  }

  private CostPart.Listed listed(CostPart part) {
    if (part instanceof CostPart.Listed listed) {
      return listed;
    }
    throw in.refusal("a merge must be reduced before it is used");
  }
}
