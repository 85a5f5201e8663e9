package org.tokenjump.job;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.tokenjump.dataset.Catalog;
import org.tokenjump.dataset.Discovery;
import org.tokenjump.dataset.WorkUnit;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.graph.Reading;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.records.Sizes;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Rule;
import org.tokenjump.report.Solved;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.Manifest;
import org.tokenjump.storage.StoredRun;

/**
 * Finds the instances of a run's records again, since records hold no graphs. It needs no Spark.
 */
final class RunInstances {
  private static final long LARGEST_FILE = 256 << 20;
  private static final String CHANGED = "its input has changed since it was solved";

  private final StoredRun run;
  private final Rule rule;
  private final Map<String, Result> wanted = new LinkedHashMap<>();
  private final Consumer<Solved> found;
  private final BiConsumer<Solved, String> lost;

  private RunInstances(StoredRun run, Consumer<Solved> found, BiConsumer<Solved, String> lost) {
    this.run = run;
    this.rule = RunOptions.questionOf(run.description()).rule();
    this.found = found;
    this.lost = lost;
  }

  /**
   * Passes each result to one of the actions. The second gets those whose instance is not as it was
   * solved, with the reason.
   */
  static void visit(
      StoredRun run,
      List<Result> results,
      Consumer<Solved> found,
      BiConsumer<Solved, String> lost) {
    RunInstances search = new RunInstances(run, found, lost);
    for (Result result : results) {
      if (search.wanted.putIfAbsent(result.id(), result) != null) {
        search.lose(result, "another record has the same id");
      }
    }
    List<Manifest.Input> inputs = run.description().inputs();
    Optional<String> fault = search.scan(inputs);
    if (fault.isPresent() && inputs.size() > 1) {
      // One input that is gone must not cost the others their instances.
      inputs.forEach(input -> search.scan(List.of(input)));
    }
    String why =
        fault
            .map(cause -> "its input can no longer be read: " + cause)
            .orElse("its input is no longer where it was, or is too large to read here");
    search.wanted.values().forEach(result -> search.lose(result, why));
  }

  /** Returns what kept these inputs from being searched to their end. */
  private Optional<String> scan(List<Manifest.Input> inputs) {
    Catalog catalog;
    try {
      if (wanted.isEmpty()) {
        return Optional.empty();
      }
      catalog =
          Catalog.of(
                  run.storage(),
                  inputs,
                  run.path(),
                  Discovery.of(run.description()),
                  Reading.of(run.description().options()))
              .asFoundBy(run.path());
    } catch (CannotRun | BadInput gone) {
      return Optional.of(String.valueOf(gone.getMessage()));
    }
    try {
      catalog.forEachSmall(LARGEST_FILE, () -> !wanted.isEmpty(), this::take);
      return Optional.empty();
    } catch (BadInput damaged) {
      return Optional.of(damaged.message());
    } catch (ActionFailed failed) {
      throw failed.cause;
    }
  }

  /**
   * Carries a fault of an action, such as a missing file of moves, past the handling of damaged
   * inputs.
   */
  private static final class ActionFailed extends RuntimeException {
    private final BadInput cause;

    ActionFailed(BadInput cause) {
      this.cause = cause;
    }
  }

  private void take(WorkUnit.Item item) {
    Result result = wanted.remove(item.id());
    if (result == null) {
      return;
    }
    Runnable action;
    try {
      NamedInstance named = item.loader().apply(rule);
      action =
          result.sizes().describe(Sizes.of(named))
              ? () -> found.accept(new Solved(run.name(), result, rule, run::source, named))
              : () -> lose(result, CHANGED);
    } catch (BadInput bad) {
      action = () -> lose(result, CHANGED + ": " + bad.message());
    } catch (LimitReached limit) {
      action = () -> lose(result, limit.reason());
    }
    try {
      action.run();
    } catch (BadInput ofTheRun) {
      throw new ActionFailed(ofTheRun);
    }
  }

  private void lose(Result result, String why) {
    lost.accept(new Solved(run.name(), result, rule, run::source, null), why);
  }
}
