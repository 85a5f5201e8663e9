package org.tokenjump.kernel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Subgraph;

/**
 * A kernel: an induced subgraph with the same verdict, whose sequences are valid in the original.
 *
 * @param buffer what Step 1 or 2 found; it lies in the kernel
 * @param settled whether the buffer's sequence is the answer, so that no search is needed
 * @param keepsLength whether lower bounds for the kernel hold for the original
 * @param step the last of the paper's steps that fired
 */
public record Reduction(
    Subgraph kernel,
    Ends ends,
    @Nullable Buffer buffer,
    boolean settled,
    boolean keepsLength,
    String step,
    Deleted deleted)
    implements Serializable {
  static final String NO_STEP = "none";
  static final String STEP_3 = "step-3";

  /** The graph as it is. */
  public static Reduction none(GraphFacts facts, Ends ends) {
    return new Reduction(
        facts.survivors(Selection.anchoredAt(ends.terminals())),
        ends,
        null,
        false,
        true,
        NO_STEP,
        Deleted.NOTHING);
  }

  static Reduction settledBy(Buffer buffer, GraphFacts facts, Ends ends) {
    Subgraph kernel =
        facts.induced(List.of(Subgraph.union(ends.terminals(), buffer.vertices()))).get(0);
    return new Reduction(kernel, ends, buffer, true, false, buffer.step(), Deleted.NOTHING);
  }

  static Reduction of(ShelterRule.Sheltered sheltered, Ends ends) {
    return new Reduction(
        sheltered.kernel(),
        ends,
        null,
        false,
        false,
        STEP_3,
        new Deleted(List.of(), sheltered.shelters(), sheltered.kernel().keys(), new long[0]));
  }

  public Instance instance() {
    return ends.on(kernel);
  }

  /** The sequence through the buffer, on the kernel's vertices. */
  public Optional<Outcome.Yes> throughBuffer() {
    return Optional.ofNullable(buffer)
        .map(
            found -> {
              Instance instance = instance();
              return new Outcome.Yes(
                  found.route(kernel, instance), instance.misplaced(), found.step());
            });
  }

  /** The kernel's vertices of a buffer that sees no terminal, on which any token can wait. */
  public int[] parking() {
    return buffer == null || buffer.gates().length > 0
        ? new int[0]
        : kernel.indicesOf(buffer.vertices());
  }

  /** This kernel less its dominated vertices. */
  public Reduction withoutDominated(Budget budget) {
    if (settled) {
      return this;
    }
    long[] needed =
        buffer == null ? ends.terminals() : Subgraph.union(ends.terminals(), buffer.vertices());
    IntArrayList pairs = new IntArrayList();
    int[] survivors = Domination.survivors(kernel.graph(), kernel.indicesOf(needed), budget, pairs);
    return new Reduction(
        kernel.induced(survivors),
        ends,
        buffer,
        false,
        keepsLength,
        step,
        new Deleted(
            deleted.cuts(), deleted.shelters(), deleted.kept(), kernel.keysOf(pairs.toIntArray())));
  }

  /** Returns the same outcome, with its proof in the keys of the original graph. */
  public Outcome withWholeProof(Outcome outcome) {
    return outcome.mapProof(
        proof -> proof.renamed(v -> kernel.keys()[(int) v]).after(deleted.proof(ends.tokens())));
  }

  /** The kernel's outcome, less any bound that does not carry over to the original. */
  public Outcome withValidBound(Outcome outcome) {
    return keepsLength ? outcome : outcome.withEvidentBound(instance().misplaced());
  }
}
