package org.tokenjump.cli;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.tokenjump.job.StatusLine;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Cost;
import org.tokenjump.model.Standing;
import org.tokenjump.solver.internal.Budgets;
import org.tokenjump.solver.internal.options.Options;

/**
 * Keeps a user informed while one instance is solved, and lets Ctrl-C end the search with the best
 * that is found.
 */
final class Attendance implements AutoCloseable {
  /** After Ctrl-C, the process waits so long for the answer to be written. */
  private static final Duration GRACE = Duration.ofSeconds(30);

  private final long began = System.nanoTime();
  private final StatusLine line;
  private final Map<Cost, Standing> standings = new EnumMap<>(Cost.class);
  private final CountDownLatch answered = new CountDownLatch(1);
  private final Thread hook = new Thread(this::interrupt, "tokenjump-interrupt");
  private volatile boolean isInterrupted;
  private volatile boolean isSolving;

  Attendance(Options options) {
    this.line = new StatusLine(options);
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Returns a budget that ends at Ctrl-C. */
  Budget budget(Options options) {
    isSolving = true;
    Budget budget = Budgets.of(options, () -> isInterrupted);
    if (line.isShown() && !options.get(Options.LONGEST)) {
      budget.statistics().reportTo(this::show);
    }
    return budget;
  }

  private synchronized void show(Standing standing) {
    if (!standing.equals(standings.put(standing.cost(), standing))) {
      line.show(
          String.format(
              Locale.ROOT,
              "%.1f s: %s; Ctrl-C prints the best so far",
              (System.nanoTime() - began) / 1e9,
              standings.values().stream()
                  .map(
                      own ->
                          own.cost().word()
                              + " "
                              + own.best()
                              + (own.isProven() ? ", proven" : ", at least " + own.bound()))
                  .collect(Collectors.joining("; "))));
    }
  }

  /** Clears the terminal's line for the answer. */
  void makeRoom() {
    line.close();
  }

  /** While the files are still being read, there is nothing to wait for. */
  private void interrupt() {
    isInterrupted = true;
    try {
      if (isSolving && !answered.await(GRACE.toSeconds(), TimeUnit.SECONDS)) {
        line.close();
      }
    } catch (InterruptedException again) {
      Thread.currentThread().interrupt();
    }
  }

  /** The answer must have been flushed. */
  @Override
  public void close() {
    line.close();
    answered.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      isInterrupted = true;
    }
  }
}
