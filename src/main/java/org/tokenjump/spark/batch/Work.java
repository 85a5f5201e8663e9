package org.tokenjump.spark.batch;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Supplier;
import org.apache.spark.TaskKilledException;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.Result;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Verdict;
import org.tokenjump.spark.storage.CannotRun;
import org.tokenjump.spark.storage.Outbox;

/** What a command does with each instance. */
public interface Work extends Serializable {
  /** The instance's record. Loading the subject throws BadInput or LimitReached. */
  ObjectNode process(String id, Supplier<Subject> subject, Outbox outbox);

  /** The record of an instance that is bad (ERROR) or too large (UNKNOWN). */
  default ObjectNode refuse(String id, Verdict verdict, String reason) {
    return Result.without(id, verdict, reason).json();
  }

  /** This work, prepared for the instances of one unit. */
  default Work forUnit(String unit, Outbox outbox) {
    return this;
  }

  /** As {@link #process}, where whatever goes wrong with one instance costs no other its result. */
  default ObjectNode recordOf(String id, Supplier<Subject> subject, Outbox outbox) {
    try {
      return process(id, subject, outbox);
    } catch (BadInput bad) {
      return refuse(id, Verdict.ERROR, bad.message());
    } catch (LimitReached limit) {
      return refuse(id, Verdict.UNKNOWN, limit.reason());
    } catch (OutOfMemoryError exhausted) {
      return refuse(
          id,
          Verdict.UNKNOWN,
          "memory limit reached: the heap is full; add memory, or lower --memory-limit");
    } catch (CannotRun | TaskSubject.Deferred | TaskKilledException notAboutTheInstance) {
      throw notAboutTheInstance;
    } catch (RuntimeException | StackOverflowError bug) {
      return refuse(
          id,
          Verdict.ERROR,
          "internal error, please report it: "
              + bug
              + " at "
              + Arrays.stream(bug.getStackTrace()).limit(3).toList());
    }
  }
}
