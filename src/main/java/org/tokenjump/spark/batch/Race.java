package org.tokenjump.spark.batch;

import java.time.Duration;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tokenjump.job.Assignment;
import org.tokenjump.job.Candidates;
import org.tokenjump.job.HelpSignal;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.spark.runtime.BackgroundJobs;
import org.tokenjump.storage.Outbox;

/**
 * A task that has just one instance, and the helpers that search it too. The first record that
 * cannot be bettered ends the race. Otherwise it ends when all have run out of time, with the best.
 */
final class Race {
  private static final int MOST_HELPERS = 30;

  /** Helpers may take this long, and a tenth of the time limit, after the instance's own task. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  private final Assignment assignment;
  private final BackgroundJobs.Job job;
  private final int partition;
  private final Options options;
  private final Candidates candidates;
  private final HelpSignal signal;
  private final Consumer<Assignment.Receipt> onEnd;
  private final NavigableMap<Integer, BackgroundJobs.Job> helpers = new TreeMap<>();
  private boolean wantsHelp = true;
  private boolean signalled;
  private boolean contested;
  private OptionalLong deadline = OptionalLong.empty();
  private boolean over;

  /** Unless the race is abandoned, the action gets the one receipt that counts. */
  Race(
      Assignment assignment,
      BackgroundJobs.Job job,
      int partition,
      Options options,
      Outbox outbox,
      Consumer<Assignment.Receipt> onEnd) {
    this.assignment = assignment;
    this.job = job;
    this.partition = partition;
    this.options = options;
    this.candidates = new Candidates(options, outbox);
    this.signal = new HelpSignal(assignment, outbox);
    this.onEnd = onEnd;
  }

  /** Submits the job of a helper with this number, given how much of the time limit is used. */
  interface Launcher {
    BackgroundJobs.Job launch(
        Assignment assignment,
        int number,
        Duration timeUsed,
        Consumer<List<Assignment.Receipt>> onReturn);
  }

  boolean isOver() {
    return over;
  }

  int helpers() {
    return helpers.size();
  }

  /**
   * More are sent only as fast as the others start, in case the cluster has fewer cores than it
   * seems.
   */
  boolean takesHelper() {
    long started = helpers.values().stream().filter(helper -> helper.age(0).isPresent()).count();
    Duration limit = options.get(Options.TIME_LIMIT);
    return wantsHelp
        && helpers.size() < Math.min(MOST_HELPERS, Math.max(1, 2 * started))
        && job.age(partition)
            .filter(
                age ->
                    age.compareTo(HelpSignal.DELAY) >= 0
                        && age.plus(HelpSignal.DELAY).compareTo(limit) < 0)
            .isPresent();
  }

  void addHelper(Launcher launcher) {
    int number =
        IntStream.iterate(1, next -> next + 1)
            .filter(next -> !helpers.containsKey(next))
            .findFirst()
            .orElseThrow();
    Duration used = job.age(partition).orElse(Duration.ZERO);
    helpers.put(
        number,
        launcher.launch(assignment, number, used, receipts -> helperReturned(number, receipts)));
    contested = true;
  }

  /** Gives the core of the last helper back. */
  void dropHelper() {
    helpers.pollLastEntry().getValue().cancel();
  }

  /**
   * A helper that fails has no receipt. Another would fare no better than one that has returned.
   */
  private void helperReturned(int number, List<Assignment.Receipt> receipts) {
    helpers.remove(number);
    wantsHelp = false;
    if (!receipts.isEmpty() && candidates.addHelped(receipts.get(0))) {
      end(candidates.best());
    }
  }

  void ownReturned(Assignment.Receipt receipt) {
    wantsHelp = false;
    if (!contested) {
      end(receipt);
    } else if (candidates.addOwn(receipt)) {
      end(candidates.best());
    } else {
      Duration grace = GRACE.plus(options.get(Options.TIME_LIMIT).dividedBy(10));
      // If none has started by now, they have only waited for this very core.
      deadline =
          OptionalLong.of(
              System.nanoTime() + (signalled ? TimeUnit.NANOSECONDS.convert(grace) : 0));
    }
  }

  /** Does what time and the state of the helpers call for. */
  void tend() {
    if (over) {
      return;
    }
    if (deadline.isPresent()) {
      if (helpers.isEmpty() || System.nanoTime() - deadline.getAsLong() >= 0) {
        end(candidates.best());
      }
    } else if (signalled && helpers.isEmpty()) {
      signalled = false;
      signal.lower();
    } else if (!signalled
        && helpers.values().stream().anyMatch(helper -> helper.age(0).isPresent())) {
      signalled = true;
      signal.raise();
    }
  }

  /** Ends it without a record. */
  void abandon() {
    over = true;
    if (signalled) {
      signal.lower();
    }
    while (!helpers.isEmpty()) {
      dropHelper();
    }
  }

  private void end(Assignment.Receipt receipt) {
    abandon();
    onEnd.accept(receipt);
  }
}
