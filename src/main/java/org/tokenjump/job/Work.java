package org.tokenjump.job;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.records.Row;
import org.tokenjump.model.Contradiction;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Verdict;
import org.tokenjump.solver.internal.VerboseLog;
import org.tokenjump.solver.internal.options.Options;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.Outbox;

/** What a command does with each instance. */
public interface Work extends Serializable {
  Options options();

  /** The instance's record. Loading the instance throws BadInput or LimitReached. */
  Row process(String id, Supplier<InstanceHandle> handle, Outbox outbox);

  /** The record of an instance that is bad (ERROR) or too large (UNKNOWN). */
  default Row refuse(String id, Verdict verdict, String reason) {
    return Result.without(id, verdict, reason);
  }

  /** This work, prepared for the instances of one unit. */
  default Work forUnit(String unit, Outbox outbox) {
    return this;
  }

  static long millisSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1_000_000;
  }

  /** As {@link #process}, where whatever goes wrong with one instance costs no other its result. */
  default Row recordOf(String id, Supplier<InstanceHandle> handle, Outbox outbox) {
    if (options().get(Options.VERBOSE)) {
      VerboseLog.about(id);
    }
    return guarded(
        () -> process(id, handle, outbox), (verdict, reason) -> refuse(id, verdict, reason));
  }

  /** A result, or else a refusal with the verdict and the reason for what went wrong. */
  static <R> R guarded(Supplier<R> attempt, BiFunction<Verdict, String, R> refusal) {
    try {
      return attempt.get();
    } catch (BadInput bad) {
      return refusal.apply(Verdict.ERROR, bad.message());
    } catch (LimitReached limit) {
      return refusal.apply(Verdict.UNKNOWN, limit.reason());
    } catch (OutOfMemoryError exhausted) {
      return refusal.apply(
          Verdict.UNKNOWN,
          "memory limit reached: the heap is full; add memory, or lower --memory-limit");
    } catch (CannotRun | CancellationException notAboutTheInstance) {
      throw notAboutTheInstance;
    } catch (Contradiction both) {
      return refusal.apply(Verdict.ERROR, Contradiction.INTERNAL_ERROR + both.getMessage());
    } catch (RuntimeException | StackOverflowError bug) {
      List<StackTraceElement> top = Arrays.stream(bug.getStackTrace()).limit(3).toList();
      return refusal.apply(Verdict.ERROR, Contradiction.INTERNAL_ERROR + bug + " at " + top);
    }
  }
}
