package org.tokenjump.solver.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.Cost;

/**
 * What phases, parking and an explanation add to an answer. Users store it within an {@link
 * Answer}, so its name and its components must stay.
 *
 * @param named the obstacle of a NO, or where the ends of an UNKNOWN differ
 * @param figures the value and the bound of each further cost, by its name in lower case; earlier
 *     releases have none
 */
public record Planned<V>(
    int @Nullable [] phaseSizes,
    int phasesBound,
    int parking,
    int parkingBound,
    List<V> named,
    @Nullable Map<String, long[]> figures)
    implements Serializable {
  static <V> Planned<V> of(Conclusion conclusion, IntFunction<V> vertex) {
    Conclusion.Phases phases = conclusion.phases();
    Conclusion.Parking parking = conclusion.parking();
    Conclusion.Explanation explanation = conclusion.explanation();
    return new Planned<>(
        phases == null ? null : phases.sizes(),
        phases == null ? 0 : phases.bound(),
        parking == null ? 0 : parking.most(),
        parking == null ? 0 : parking.bound(),
        explanation == null
            ? List.of()
            : Arrays.stream(explanation.positions()).mapToObj(vertex).toList(),
        conclusion.figures().entrySet().stream()
            .collect(
                Collectors.toMap(
                    figure -> nameOf(figure.getKey()),
                    figure -> new long[] {figure.getValue().value(), figure.getValue().bound()})));
  }

  /** Returns the value of a cost and its bound, which are 0 unless it was asked for. */
  public long[] figure(Cost kind) {
    return Objects.requireNonNullElse(figures, Map.<String, long[]>of())
        .getOrDefault(nameOf(kind), new long[2]);
  }

  private static String nameOf(Cost kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }
}
