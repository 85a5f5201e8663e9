package org.tokenjump.spark.runtime;

import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Says what a thread's Spark jobs are for, as their description. The progress line shows it too.
 */
public final class Stage {
  public static final String DESCRIPTION = "spark.job.description";
  private static final String NAME = "tokenjump.subject";

  private Stage() {}

  /** Does work whose stages are those of one graph or instance. */
  public static <T> T of(JavaSparkContext spark, String name, Supplier<T> work) {
    String nameBefore = spark.getLocalProperty(NAME);
    String descriptionBefore = spark.getLocalProperty(DESCRIPTION);
    spark.setLocalProperty(NAME, name);
    try {
      return work.get();
    } finally {
      spark.setLocalProperty(NAME, nameBefore);
      spark.setLocalProperty(DESCRIPTION, descriptionBefore);
    }
  }

  public static void begin(JavaSparkContext spark, String stage) {
    spark.setJobDescription(spark.getLocalProperty(NAME) + ": " + stage);
  }
}
