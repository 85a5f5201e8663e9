package org.tokenjump.io.records;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.Cost;

/**
 * The fields that {@code --cost}, {@code --together} and {@code --parking total} add to a record.
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Figures(
    @Nullable Long cost,
    @Nullable Long costBound,
    @Nullable Long together,
    @Nullable Long togetherBound,
    @Nullable Long parked,
    @Nullable Long parkedBound)
    implements Serializable {
  /** These are their costs, in the order of the fields. */
  public static final List<Cost> KINDS = List.of(Cost.PRICE, Cost.TOGETHER, Cost.PARKED);

  public static final Figures NONE = of(kind -> null, kind -> null);

  /** Returns the name of a cost's field. That of its bound ends in "Bound". */
  public static String nameOf(Cost kind) {
    return kind.word();
  }

  public static Figures of(
      Function<Cost, @Nullable Long> values, Function<Cost, @Nullable Long> bounds) {
    return new Figures(
        values.apply(Cost.PRICE),
        bounds.apply(Cost.PRICE),
        values.apply(Cost.TOGETHER),
        bounds.apply(Cost.TOGETHER),
        values.apply(Cost.PARKED),
        bounds.apply(Cost.PARKED));
  }

  static Figures of(Map<Cost, Conclusion.Figure> found) {
    return of(
        kind -> found.containsKey(kind) ? found.get(kind).value() : null,
        kind -> found.containsKey(kind) ? found.get(kind).bound() : null);
  }

  /** Throws IllegalArgumentException if a field has the wrong type. */
  static Figures read(JsonNode json) {
    return of(
        kind -> number(json.path(nameOf(kind))), kind -> number(json.path(nameOf(kind) + "Bound")));
  }

  public @Nullable Long valueOf(Cost kind) {
    return Arrays.asList(cost, together, parked).get(KINDS.indexOf(kind));
  }

  public @Nullable Long boundOf(Cost kind) {
    return Arrays.asList(costBound, togetherBound, parkedBound).get(KINDS.indexOf(kind));
  }

  private static @Nullable Long number(JsonNode value) {
    return Decision.field(
        value,
        number -> number.isIntegralNumber() && number.canConvertToLong() && number.asLong() >= 0,
        JsonNode::asLong);
  }
}
