package org.tokenjump.spark.runtime;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;

/** How many tasks an executor runs at once, as Spark's settings have it. */
final class Slots {
  private static final Pattern COUNTED_CORES =
      Pattern.compile("(?:local\\[|local-cluster\\[ *\\d+ *,) *(\\d+).*");

  private Slots() {}

  static int perExecutor(SparkConf conf, int processors) {
    String master = conf.get("spark.master", "");
    Matcher counted = COUNTED_CORES.matcher(master);
    // Unless told otherwise, a standalone executor takes all its worker's cores, and others take
    // one.
    int usual =
        counted.matches()
            ? Integer.parseInt(counted.group(1))
            : master.matches("spark://.*|local\\[.*") ? processors : 1;
    int cores =
        master.matches("local(\\[.*)?") ? usual : conf.getInt("spark.executor.cores", usual);
    return Math.max(1, (int) (cores / conf.getDouble("spark.task.cpus", 1) + 1e-9));
  }

  static int coresOfTask(SparkConf conf) {
    return Math.max(1, (int) conf.getDouble("spark.task.cpus", 1));
  }
}
