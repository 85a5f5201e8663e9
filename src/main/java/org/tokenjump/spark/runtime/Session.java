package org.tokenjump.spark.runtime;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.Driver;
import org.tokenjump.storage.Manifest;
import org.tokenjump.storage.RunFolder;
import org.tokenjump.storage.Storage;
import scala.Option;

/** A Spark context and its storage. It stops the context only if it started it. */
public final class Session implements AutoCloseable {
  /** The class is given by name, as it belongs to a package that depends on this one. */
  private static final String REGISTRATOR = "org.tokenjump.spark.cluster.ClassRegistry";

  public static final int MOST_TASKS = 20_000;

  /** Every job of a command has this tag, beside the group and the tags of its host. */
  private static final String TAG = "tokenjump";

  private final JavaSparkContext spark;
  private final Storage storage;
  private final boolean owned;
  private final Runnable restoreNames;
  private final boolean wasTagged;

  /** The context's Hadoop settings reach each executor once. */
  private record SparkHost(Broadcast<SerializableConfiguration> shared) implements Storage.Host {
    @Override
    public Configuration configuration() {
      return shared.value().value();
    }

    @Override
    public boolean cancelled() {
      return Tasks.killed().getAsBoolean();
    }
  }

  private Session(JavaSparkContext spark, String command, boolean owned) {
    this.spark = spark;
    this.restoreNames = Stage.enter(spark, command);
    this.wasTagged = spark.getJobTags().contains(TAG);
    spark.addJobTag(TAG);
    this.storage =
        new Storage(
            new SparkHost(
                spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration()))));
    this.owned = owned;
  }

  public static Session start(String command) {
    if (isHosted()) {
      return inHost(SparkContext.getOrCreate(), command);
    }
    ModuleAccess.ensure();
    SparkConf conf =
        registerClasses(new SparkConf())
            .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .setIfMissing("spark.kryoserializer.buffer.max", "1g")
            // Rows come in few, large arrays, for which a file for each partition costs more than
            // sorting them.
            .setIfMissing("spark.shuffle.sort.bypassMergeThreshold", "0")
            // What tasks send back is bounded by the driver's heap already, for each instance
            // apart.
            .setIfMissing("spark.driver.maxResultSize", "0")
            .setIfMissing("spark.ui.showConsoleProgress", "false")
            .setIfMissing("spark.master", "local[*]")
            .setIfMissing("spark.app.name", "tokenjump " + command);
    conf.setMaster(withRetries(conf.get("spark.master")));
    return new Session(new JavaSparkContext(SparkContext.getOrCreate(conf)), command, true);
  }

  /** Whether this JVM has a Spark context, as that of a notebook or a managed cluster has. */
  public static boolean isHosted() {
    return org.apache.spark.SparkContext$.MODULE$.getActive().isDefined();
  }

  /**
   * The host's settings stay as they are. Only a Kryo that refuses unknown classes cannot serve.
   */
  private static Session inHost(SparkContext host, String command) {
    SparkConf conf = host.getConf();
    if (conf.get("spark.serializer", "").contains("Kryo")
        && conf.getBoolean("spark.kryo.registrationRequired", false)
        && !conf.get("spark.kryo.registrator", "").contains(REGISTRATOR)) {
      throw new CannotRun(
          "this application's Spark has spark.kryo.registrationRequired; add "
              + REGISTRATOR
              + " to its spark.kryo.registrator");
    }
    return new Session(new JavaSparkContext(host), command, false);
  }

  /** A local Spark gives a task one attempt, unless its master's name asks for more. */
  static String withRetries(String master) {
    return master.replaceFirst("^local$", "local[1]").replaceFirst("^(local\\[[\\d*]+)]$", "$1,4]");
  }

  /** Adds our Kryo registrator to any that the settings name. */
  public static SparkConf registerClasses(SparkConf conf) {
    String others = conf.get("spark.kryo.registrator", "");
    return others.contains(REGISTRATOR)
        ? conf
        : conf.set(
            "spark.kryo.registrator", others.isEmpty() ? REGISTRATOR : others + "," + REGISTRATOR);
  }

  /** An RDD with a partition for each value, up to a number of tasks that Spark handles well. */
  public static <T> JavaRDD<T> distribute(JavaSparkContext spark, List<T> values) {
    return TaskInputs.of(spark, values, Math.max(1, Math.min(MOST_TASKS, values.size())));
  }

  /** Computes a function of each value in a task, and returns the results in order. */
  public static <T, R> List<R> mapEach(
      JavaSparkContext spark, List<T> values, Function<T, R> function) {
    return values.isEmpty() ? List.of() : collect(distribute(spark, values).map(function));
  }

  public static <T> List<T> collect(JavaRDD<T> values) {
    return values.map(JavaSerialized::new).collect().stream().map(JavaSerialized::content).toList();
  }

  /** Combines values as they reach the driver, so that it never holds all of them. */
  public static <T> T reduce(JavaRDD<T> values, Function2<T, T, T> combine) {
    return values
        .map(JavaSerialized::new)
        .reduce(
            (first, second) ->
                new JavaSerialized<>(combine.call(first.content(), second.content())))
        .content();
  }

  /** Does what {@link #reduce} does, for each position of the arrays. */
  public static <T> T[] reduceEach(JavaRDD<T[]> values, Function2<T, T, T> combine) {
    return reduce(
        values,
        (sum, more) -> {
          for (int i = 0; i < sum.length; i++) {
            sum[i] = combine.call(sum[i], more[i]);
          }
          return sum;
        });
  }

  /** One value for each partition. */
  public static <T, R> JavaRDD<R> eachPartition(JavaRDD<T> values, Function<Iterator<T>, R> scan) {
    return values.mapPartitions(all -> Collections.singleton(scan.call(all)).iterator());
  }

  public RunFolder open(String path, RunFolder.Mode mode, Manifest manifest) {
    Option<String> attempt = spark.sc().applicationAttemptId();
    boolean restarted = attempt.isDefined() && !attempt.get().equals("1");
    return RunFolder.open(
        storage,
        path,
        mode,
        manifest,
        new Driver(spark.version(), spark.sc().applicationId(), restarted));
  }

  public JavaSparkContext spark() {
    return spark;
  }

  public Storage storage() {
    return storage;
  }

  @Override
  public void close() {
    restoreNames.run();
    if (!wasTagged) {
      spark.removeJobTag(TAG);
    }
    if (owned) {
      spark.stop();
    }
  }
}
