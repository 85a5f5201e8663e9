package org.tokenjump.spark.batch;

import java.util.Objects;
import java.util.Properties;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.tokenjump.job.StatusLine;
import org.tokenjump.job.Tally;
import org.tokenjump.model.Text;
import org.tokenjump.solver.internal.VerboseLog;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.spark.runtime.Stage;

/**
 * One line on the terminal that is rewritten as records arrive, and as the stages of a large graph
 * pass. Silent when there is no terminal.
 */
public final class Progress extends SparkListener implements AutoCloseable {

  private final StatusLine line;
  private final boolean verbose;
  private final long instances;

  private final JavaSparkContext spark;
  private String counts = "";
  private String stage = "";
  private long done;
  private int tasksLeft;

  public Progress(JavaSparkContext spark, long instances, Options options) {
    this.verbose = options.get(Options.VERBOSE);
    this.line = new StatusLine(options);
    this.spark = spark;
    this.instances = instances;
    if (line.isShown() || verbose) {
      spark.sc().addSparkListener(this);
    }
  }

  synchronized void show(Tally tally) {
    done = tally.total();
    showCounts(done > 0 ? ": " + tally : "");
  }

  /** Counts progress for work that has no tally. */
  public synchronized void advance(long more) {
    done += more;
    showCounts("");
  }

  private void showCounts(String kinds) {
    counts = done + " done, " + (instances - done) + " remaining" + kinds;
    stage = "";
    print();
  }

  @Override
  public synchronized void onStageSubmitted(SparkListenerStageSubmitted submitted) {
    String before = stage;
    Properties properties = Objects.requireNonNullElseGet(submitted.properties(), Properties::new);
    stage = Text.printable(properties.getProperty(Stage.DESCRIPTION, ""));
    if (verbose && !stage.isEmpty() && !stage.equals(before)) {
      VerboseLog.info(stage);
    }
    tasksLeft = submitted.stageInfo().numTasks();
    print();
  }

  @Override
  public synchronized void onTaskEnd(SparkListenerTaskEnd ended) {
    tasksLeft = Math.max(0, tasksLeft - 1);
    if (!stage.isEmpty()) {
      print();
    }
  }

  private void print() {
    line.show(counts + (stage.isEmpty() ? "" : "; " + stage + " (" + tasksLeft + " tasks left)"));
  }

  @Override
  public void close() {

    spark.sc().removeSparkListener(this);
    line.close();
  }
}
