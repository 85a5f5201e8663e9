package org.tokenjump.spark.runtime;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Says what a thread's Spark jobs are for, as their description: the command, the graph or the
 * units, and the present step.
 */
public final class Stage {
  /** This property of a job has the graph and the step, for the progress line. */
  public static final String STEP = "tokenjump.step";

  private static final String DESCRIPTION = "spark.job.description";
  private static final String COMMAND = "tokenjump.command";
  private static final String SUBJECT = "tokenjump.subject";

  private Stage() {}

  /**
   * Names a command, or a part of one such as a setting. The result brings back the names from
   * before.
   */
  public static Runnable enter(JavaSparkContext spark, String name) {
    Runnable restore = kept(spark);
    String outer = spark.getLocalProperty(COMMAND);
    spark.setLocalProperty(COMMAND, outer == null ? "tokenjump " + name : outer + ", " + name);
    spark.setJobDescription(spark.getLocalProperty(COMMAND));
    return restore;
  }

  public static <T> T within(JavaSparkContext spark, String name, Supplier<T> work) {
    return thenRestoring(enter(spark, name), work);
  }

  /** Does work whose steps are those of one graph or instance. */
  public static <T> T of(JavaSparkContext spark, String name, Supplier<T> work) {
    Runnable restore = kept(spark);
    spark.setLocalProperty(SUBJECT, name);
    return thenRestoring(restore, work);
  }

  private static <T> T thenRestoring(Runnable restore, Supplier<T> work) {
    try {
      return work.get();
    } finally {
      restore.run();
    }
  }

  public static void begin(JavaSparkContext spark, String step) {
    spark.setLocalProperty(STEP, spark.getLocalProperty(SUBJECT) + ": " + step);
    describe(spark, spark.getLocalProperty(STEP));
  }

  /** Names the next jobs, and leaves the progress line as it is. */
  public static void describe(JavaSparkContext spark, String work) {
    String command = spark.getLocalProperty(COMMAND);
    spark.setJobDescription(command == null ? work : command + ": " + work);
  }

  private static Runnable kept(JavaSparkContext spark) {
    Map<String, @Nullable String> before = new HashMap<>();
    Stream.of(STEP, DESCRIPTION, COMMAND, SUBJECT)
        .forEach(key -> before.put(key, spark.getLocalProperty(key)));
    return () -> before.forEach(spark::setLocalProperty);
  }
}
