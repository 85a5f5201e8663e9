package org.tokenjump.search.cliques;

import java.util.Optional;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;

/**
 * What is left of an instance once neither end has frozen options.
 *
 * @param proof the deletions, which are a whole certificate if the instance is refuted
 * @param refuted whether one end needs an option that the other never reaches
 */
record FrozenDeletion(CliqueInstance.Restricted rest, Proof proof, boolean refuted) {
  /** Options that one end loses may freeze more for the other, but later passes seldom find any. */
  private static final int MOST_PASSES = 6;

  static FrozenDeletion of(CliqueInstance whole, Budget budget) {
    budget.reserve(16L * whole.options().count());
    CliqueInstance.Restricted rest =
        whole.on(IntStream.range(0, whole.options().count()).toArray());
    Proof proof = (out, unused) -> {};
    long copied = 0;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      boolean fromStart = pass % 2 == 0;
      FrozenOptions frozen =
          new FrozenOptions(fromStart ? rest.instance() : rest.instance().reversed(), budget);
      Optional<int[]> obstacle = frozen.obstacle();
      int[] never = rest.originals(obstacle.orElseGet(frozen::never));
      if (never.length > 0) {
        proof = Proof.line(fromStart ? "unreached start" : "unreached target", never).after(proof);
        if (obstacle.isPresent()) {
          return new FrozenDeletion(rest, proof, true);
        }
        long before = rest.instance().bytes();
        budget.reserve(before);
        CliqueInstance.Restricted inner = rest.instance().on(frozen.others());
        budget.release(before - inner.instance().bytes() + copied);
        copied = inner.instance().bytes();
        rest = new CliqueInstance.Restricted(inner.instance(), rest.originals(inner.options()));
      } else if (pass > 0) {
        break;
      }
    }
    int frozen = whole.options().count() - rest.options().length;
    budget
        .statistics()
        .stage(() -> frozen + " of " + whole.options().count() + " options are frozen");
    return new FrozenDeletion(rest, proof, false);
  }

  /** No sequence takes a frozen option, so bounds carry over too. */
  Outcome lift(Outcome outcome) {
    return rest.lift(outcome).mapProof(inner -> inner.after(proof));
  }
}
