package org.tokenjump.kernel;

import java.io.Serializable;
import java.util.List;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Subgraph;

/**
 * What the rules have deleted and why, for a certificate.
 *
 * @param shelters the cuts of the shelter rule, which never go together with others
 * @param kept the keys that the cuts left, if there are any cuts
 * @param dominated pairs of keys: a vertex, and the neighbour that could take its place
 */
public record Deleted(
    List<Selection.Cut> cuts, List<Selection.Cut> shelters, long[] kept, long[] dominated)
    implements Serializable {
  static final Deleted NOTHING = new Deleted(List.of(), List.of(), new long[0], new long[0]);

  static Deleted by(Selection selection, Subgraph survivors) {
    return selection.cuts().isEmpty()
        ? NOTHING
        : new Deleted(selection.cuts(), List.of(), survivors.keys(), new long[0]);
  }

  /** The paper's cuts rest on the class of the graph, which a certificate cannot state. */
  public boolean provable() {
    return cuts.stream().noneMatch(Selection.Cut::exact);
  }

  Proof proof(int tokens) {
    if (!provable()) {
      return new Proof.Lacking(
          "the paper's cuts rest on the class of the graph; use --kernel certified");
    }
    return (out, budget) -> {
      if (!cuts.isEmpty() || !shelters.isEmpty()) {
        out.line("keep").keys(kept);
      }
      shelters.forEach(
          shelter ->
              out.line("shelter").keys(shelter.standIns()).line("hubs").keys(shelter.hubs()));
      for (Selection.Cut cut : cuts) {
        out.line("cut")
            .number((cut.standIns().length - tokens) / Math.max(1, 2 * tokens - 2))
            .keys(cut.standIns())
            .line("hubs")
            .keys(cut.hubs());
      }
      for (int i = 0; i < dominated.length; i += 2) {
        out.line("dominated").vertex(dominated[i]).vertex(dominated[i + 1]);
      }
    };
  }
}
