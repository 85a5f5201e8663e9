package org.tokenjump.spark;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.records.Standalone;
import org.tokenjump.io.text.Json;
import org.tokenjump.io.text.LineReader;
import org.tokenjump.job.StandaloneSolver;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.spark.runtime.Tasks;
import org.tokenjump.spark.sql.RowJson;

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
    byte[] text =
        (instance == null || instance.isBlank()
                ? "null"
                : instance.replace('\n', ' ').replace('\r', ' '))
            .getBytes(StandardCharsets.UTF_8);
    try (LineReader line = LineReader.of("row", new ByteArrayInputStream(text))) {
      line.next();
      Standalone record = new StandaloneSolver(Options.DEFAULTS, Tasks::budget).solve(line);
      Tasks.stopIfKilled();
      return Json.text(record);
    }
  }

  @Override
  public String call(@Nullable Object instance) {
    return solve(instance instanceof Row row ? RowJson.of(row) : Objects.toString(instance, ""));
  }
}
