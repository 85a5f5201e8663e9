package org.tokenjump.kernel;

import java.util.List;
import org.tokenjump.model.Budget;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Subgraph;

/**
 * Steps 1 to 3 of Algorithm 1 in Ito, Kamiński and Ono, "Fixed-Parameter Tractability of Token
 * Jumping on Planar Graphs". Its thresholds are sound only on a graph of the given class.
 */
public final class PaperKernel {
  private final GraphFacts facts;
  private final Ends ends;
  private final GraphClass graphClass;
  private final Budget budget;

  private PaperKernel(GraphFacts facts, Ends ends, GraphClass graphClass, Budget budget) {
    this.facts = facts;
    this.ends = ends;
    this.graphClass = graphClass;
    this.budget = budget;
  }

  public static Reduction reduce(
      GraphFacts facts, Ends ends, GraphClass graphClass, Budget budget) {
    return new PaperKernel(facts, ends, graphClass, budget).run();
  }

  private Reduction run() {
    Selection selection = Selection.anchoredAt(ends.terminals());
    long alpha = graphClass.restThreshold(ends.tokens());
    Partition byTerminals = facts.partition(selection, 1, sampleSize(alpha));
    long[] rest = byTerminals.rest() == 0 ? new long[0] : byTerminals.large().get(0).sample();
    if (byTerminals.rest() >= alpha) {
      return throughBuffer(rest, new long[0]);
    }
    selection = selection.withAnchors(whole(rest, byTerminals.rest()));

    long beta = graphClass.classThreshold(ends.tokens());
    List<Partition.PatternClass> large = facts.partition(selection, beta, sampleSize(beta)).large();
    for (Partition.PatternClass candidate : large) {
      if (ends.admitsBuffer(candidate.pattern())) {
        return throughBuffer(candidate.sample(), Ends.among(ends.terminals(), candidate.pattern()));
      }
    }
    for (Partition.PatternClass oversized : large) {
      if (oversized.size() > beta) {
        selection =
            selection
                .with(new Selection.Cut(oversized.pattern(), true, new long[0]))
                .keeping(whole(oversized.sample(), beta));
      }
    }
    boolean cut = !selection.cuts().isEmpty();
    Subgraph survivors = facts.survivors(selection);
    return new Reduction(
        survivors,
        ends,
        null,
        false,
        !cut,
        cut ? Reduction.STEP_3 : Reduction.NO_STEP,
        Deleted.by(selection, survivors));
  }

  private Reduction throughBuffer(long[] sample, long[] gates) {
    Buffer buffer =
        Buffer.within(
                facts.induced(List.of(sample)).get(0), gates, ends.tokens(), () -> true, budget)
            .orElseThrow(
                () ->
                    new LimitReached(
                        "the graph is not "
                            + graphClass
                            + ": "
                            + sample.length
                            + " of its vertices hold no independent set of "
                            + ends.tokens()
                            + "; use --kernel certified"));
    return Reduction.settledBy(buffer, facts, ends);
  }

  private int sampleSize(long wanted) {
    return (int) Math.min(wanted, facts.sampleLimit());
  }

  private static long[] whole(long[] sample, long needed) {
    if (sample.length < needed) {
      throw new LimitReached(
          "the paper's kernel keeps at least "
              + needed
              + " vertices, too many for one task; use --kernel certified");
    }
    return sample;
  }
}
