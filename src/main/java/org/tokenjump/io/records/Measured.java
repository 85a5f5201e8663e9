package org.tokenjump.io.records;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Verdict;

/**
 * The record of {@code census}, whose fields docs/census.md lists. Either the verdict or the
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
    public static Widest of(
        int diameter, Instance ends, VertexIds ids, int states, int components) {
      return new Widest(
          diameter,
          states == 0 ? null : named(ends.start(), ids),
          states == 0 ? null : named(ends.target(), ids),
          states,
          components);
    }

    private static List<Serializable> named(int[] end, VertexIds ids) {
      return ids instanceof VertexIds.Numeric numeric
          ? Arrays.stream(end)
              .mapToLong(numeric::id)
              .sorted()
              .<Serializable>mapToObj(id -> id)
              .toList()
          : Arrays.stream(end)
              .mapToObj(vertex -> requireNonNull(Decision.idOf(vertex, ids)))
              .toList();
    }
  }

  public static Measured without(
      String id, @Nullable String graph6, Verdict verdict, String reason) {
    return new Measured(id, graph6, verdict, reason, null, Sizes.UNKNOWN);
  }
}
