package org.tokenjump.io.records;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.model.FarthestPair;
import org.tokenjump.model.Verdict;

/**
 * The record of {@code census}, whose fields docs/guide/census.md lists. Either the verdict or the
 * diameter is there.
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Measured(
    String id,
    @Nullable String graph6,
    @Nullable Verdict verdict,
    @Nullable String reason,
    @JsonUnwrapped @Nullable Widest widest,
    @JsonUnwrapped Sizes sizes) {
  /** Two states that are furthest apart, in the user's ids. There are none if there is no state. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Widest(
      int diameter,
      @Nullable List<Serializable> start,
      @Nullable List<Serializable> target,
      int states,
      int components) {
    public static Widest of(FarthestPair pair, VertexIds ids) {
      boolean any = pair.states() > 0;
      return new Widest(
          pair.moves(),
          any ? ids.name(Arrays.stream(pair.ends().start())) : null,
          any ? ids.name(Arrays.stream(pair.ends().target())) : null,
          pair.states(),
          pair.components());
    }
  }

  public static Measured without(
      String id, @Nullable String graph6, Verdict verdict, String reason) {
    return new Measured(id, graph6, verdict, reason, null, Sizes.UNKNOWN);
  }
}
