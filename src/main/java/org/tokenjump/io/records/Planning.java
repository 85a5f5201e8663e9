package org.tokenjump.io.records;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.text.Json;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.Cost;
import org.tokenjump.model.Verdict;

/** The fields that {@code --phases}, {@code --parking} and {@code --explain} add to a record. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Planning(
    @Nullable Long phases,
    @Nullable Long phasesBound,
    @Nullable List<Long> phaseSizes,
    @Nullable Long parking,
    @Nullable Long parkingBound,
    @JsonUnwrapped Figures figures,
    @Nullable List<Serializable> obstacle,
    @Nullable List<Serializable> differing)
    implements Serializable {
  public static final Planning NONE =
      new Planning(null, null, null, null, null, Figures.NONE, null, null);

  private static final int MOST_DIFFERING = 1000;

  /** The sizes of the phases stand only beside moves that are inline. */
  public static Planning of(Conclusion conclusion, VertexIds ids, boolean inline) {
    Verdict verdict = conclusion.outcome().verdict();
    Optional<Conclusion.Phases> phases = Optional.ofNullable(conclusion.phases());
    Optional<Conclusion.Parking> parking = Optional.ofNullable(conclusion.parking());
    Optional<List<Serializable>> named =
        Optional.ofNullable(conclusion.explanation())
            .filter(found -> found.positions().length > 0)
            .map(
                found ->
                    Arrays.stream(found.positions())
                        .limit(verdict == Verdict.NO ? Long.MAX_VALUE : MOST_DIFFERING)
                        .mapToObj(ids::vertexAt)
                        .toList());
    return new Planning(
        phases.map(found -> (long) found.sizes().length).orElse(null),
        phases.map(found -> (long) found.bound()).orElse(null),
        phases
            .filter(unused -> inline)
            .map(found -> Arrays.stream(found.sizes()).asLongStream().boxed().toList())
            .orElse(null),
        parking
            .filter(unused -> verdict == Verdict.YES)
            .map(found -> (long) found.most())
            .orElse(null),
        parking.map(found -> (long) found.bound()).orElse(null),
        Figures.of(conclusion.figures()),
        verdict == Verdict.NO ? named.orElse(null) : null,
        verdict == Verdict.NO ? null : named.orElse(null));
  }

  public Planning withCosts(
      @Nullable Long otherPhases,
      @Nullable Long otherParking,
      Function<Cost, @Nullable Long> others) {
    return new Planning(
        otherPhases,
        phasesBound,
        phaseSizes,
        otherParking,
        parkingBound,
        Figures.of(others, figures::boundOf),
        obstacle,
        differing);
  }

  /** Returns one cost of an answer that has these fields and this length. */
  public @Nullable BigInteger cost(Cost kind, @Nullable BigInteger length) {
    return switch (kind) {
      case PARKING -> parking == null ? null : BigInteger.valueOf(parking);
      case PHASES -> phases == null ? null : BigInteger.valueOf(phases);
      case MOVES -> length;
      case OVERDUE -> null;
      case PARKED, TOGETHER, PRICE ->
          Optional.ofNullable(figures.valueOf(kind)).map(BigInteger::valueOf).orElse(null);
    };
  }

  public boolean hasPhases() {
    return phases != null || phaseSizes != null;
  }

  /** Throws IllegalArgumentException if a field has the wrong type. */
  static Planning read(JsonNode json) {
    return new Planning(
        count(json.path("phases")),
        count(json.path("phasesBound")),
        Decision.field(
            json.path("phaseSizes"),
            JsonNode::isArray,
            sizes ->
                Json.listOf(
                    sizes,
                    size ->
                        Optional.ofNullable(count(size))
                            .orElseThrow(IllegalArgumentException::new))),
        count(json.path("parking")),
        count(json.path("parkingBound")),
        Figures.read(json),
        vertices(json.path("obstacle")),
        vertices(json.path("differing")));
  }

  private static @Nullable Long count(JsonNode value) {
    return Decision.field(value, number -> number.isInt() && number.asInt() >= 0, JsonNode::asLong);
  }

  private static @Nullable List<Serializable> vertices(JsonNode list) {
    return Decision.field(list, JsonNode::isArray, all -> Json.listOf(all, Decision::nameIn));
  }
}
