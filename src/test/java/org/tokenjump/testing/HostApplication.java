package org.tokenjump.testing;

import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.tokenjump.cli.Main;

/** An application with a Spark context of its own, which calls commands as a notebook would. */
public final class HostApplication {
  private HostApplication() {}

  /**
   * Takes the inputs. It runs them under Kryo without our registrator, and then with that required.
   */
  public static void main(String[] args) {
    for (boolean strict : new boolean[] {false, true}) {
      SparkConf conf =
          new SparkConf()
              .setMaster("local[2]")
              .setAppName("host")
              .set("spark.ui.enabled", "false")
              .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
              .set("spark.kryo.registrationRequired", Boolean.toString(strict));
      try (JavaSparkContext spark = new JavaSparkContext(conf)) {
        for (String placement : List.of("task", "cluster")) {
          try {
            Main.main(
                new String[] {
                  "solve", args[0], "--placement", placement, "--out", placement, "--resume"
                });
          } catch (IllegalStateException failed) {
            System.out.println(failed.getMessage());
          }
        }
        System.out.println("the host counts " + spark.parallelize(List.of(1, 2, 3)).count());
      }
    }
  }
}
