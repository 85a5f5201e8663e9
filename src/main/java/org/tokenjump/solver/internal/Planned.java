package org.tokenjump.solver.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Conclusion;

/**
 * What phases, parking and an explanation add to an answer. Users store it within an {@link
 * Answer}, so its name and its components must stay.
 *
 * @param named the obstacle of a NO, or where the ends of an UNKNOWN differ
 */
public record Planned<V>(
    int @Nullable [] phaseSizes, int phasesBound, int parking, int parkingBound, List<V> named)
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
            : Arrays.stream(explanation.positions()).mapToObj(vertex).toList());
  }
}
