package org.tokenjump.spark;

import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.text.Json;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.spark.sql.RecentRecords;
import org.tokenjump.spark.sql.RowJson;
import org.tokenjump.spark.sql.RowSolver;

/**
 * A function for Spark SQL that solves the instance in one row, and returns its record as JSON. Its
 * argument is a struct with the fields of a line of JSON Lines, or such a line as text. The field
 * {@code options} may set any option. An invalid instance gets the verdict ERROR.
 */
public final class SolveFunction implements UDF1<Object, String> {
  private static final long serialVersionUID = 1;

  /** Spark calls this when the function is registered by its class's name. */
  public SolveFunction() {}

  /**
   * Does the same for a line of JSON. SQL's {@code java_method} can call this with nothing
   * registered.
   */
  public static String solve(@Nullable String instance) {
    return solve(
        (instance == null || instance.isBlank() ? "null" : instance.strip())
            .getBytes(StandardCharsets.UTF_8));
  }

  private static String solve(byte[] instance) {
    return RecentRecords.orElse(
        instance, () -> Json.text(RowSolver.ofLine(instance, Options.DEFAULTS)));
  }

  @Override
  public String call(@Nullable Object instance) {
    return instance instanceof Row row
        ? solve(RowJson.of(row))
        : solve(Objects.toString(instance, ""));
  }
}
