package org.tokenjump.search;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Cost;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Standing;
import org.tokenjump.model.Subinstance;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.local.Sweeps;

/**
 * Interleaves the parts of an instance, so that a hard one does not hide an easy NO in another. The
 * instance is YES if all parts are, and their lengths and bounds add up.
 */
public final class PartSearch implements Engine {
  /** Each part first gets this much work alone. Those that need more divide the memory. */
  public static final long TRIAL_WORK = 2_000_000;

  private static final Standing NO_MOVES =
      new Standing(Cost.MOVES, BigInteger.ZERO, BigInteger.ZERO);

  private static final class Task {
    final Subinstance part;
    final PartSolver solver;
    @Nullable Engine engine;
    @Nullable Budget share;
    Outcome outcome;

    Task(Subinstance part, PartSolver solver) {
      this.part = part;
      this.solver = solver;
      this.outcome = new Outcome.Unknown("", part.instance().misplaced());
    }

    Standing standing() {
      return new Standing(
          Cost.MOVES, ((Outcome.Yes) outcome).moves().length(), outcome.lowerBound());
    }
  }

  private final List<Task> tasks;
  private final Deque<Task> open = new ArrayDeque<>();
  private final Split split;
  private final boolean shortest;
  private final Budget budget;

  /** So many parts outlasted their trial. */
  private int sharing;

  private int tried;
  private long work;

  public PartSearch(
      Split split, Function<Instance, PartSolver> solvers, boolean shortest, Budget budget) {
    this.tasks =
        split.parts().stream()
            .filter(part -> part.instance().misplaced() > 0)
            .sorted(Comparator.comparingInt(part -> part.vertices().length))
            .map(part -> new Task(part, solvers.apply(part.instance())))
            .toList();
    this.split = split;
    this.shortest = shortest;
    this.budget = budget;
  }

  @Override
  public @Nullable Outcome step() {
    if (tried == tasks.size() && open.isEmpty()) {
      return combined();
    }
    Task task = tried < tasks.size() ? trial(tasks.get(tried++)) : turn(open.remove());
    return task.outcome instanceof Outcome.No
        ? task.outcome.mapProof(proof -> split.refutation(task.part, proof))
        : null;
  }

  @Override
  public long work() {
    return work;
  }

  private Task trial(Task task) {
    Outcome outcome =
        tasks.size() == 1
            ? null
            : budget
                .lend(1, own -> Optional.ofNullable(run(task.solver.startTrial(own))))
                .orElse(null);
    if (outcome == null || outcome instanceof Outcome.Unknown) {
      open.add(task);
    } else {
      task.outcome = outcome;
    }
    return task;
  }

  private Task turn(Task task) {
    if (task.engine == null) {
      sharing = Math.max(sharing, open.size() + 1);
      task.share = budget.share(1.0 / sharing);
      task.engine = task.solver.start(task.share);
    }
    Outcome outcome = run(task.engine);
    if (outcome == null) {
      open.add(task);
    } else {
      task.outcome = outcome;
      task.engine = null;
      requireNonNull(task.share).giveBack();
    }
    return task;
  }

  private @Nullable Outcome run(Engine engine) {
    long before = engine.work();
    Outcome outcome = engine.runFor(before + TRIAL_WORK);
    work += engine.work() - before;
    return outcome;
  }

  /** Each part may use an equal share of the time that the smaller ones have left over. */
  private void shorten() {
    List<Task> loose =
        tasks.stream().filter(task -> !((Outcome.Yes) task.outcome).optimal()).toList();
    Standing whole =
        tasks.stream()
            .map(Task::standing)
            .reduce(NO_MOVES, (sum, own) -> replaced(sum, NO_MOVES, own));
    for (int i = 0; i < loose.size(); i++) {
      Task task = loose.get(i);
      Standing others = replaced(whole, task.standing(), NO_MOVES);
      Budget time = budget.portion(1.0 / (loose.size() - i));
      task.outcome =
          budget
              .statistics()
              .relaying(
                  own -> replaced(others, NO_MOVES, own),
                  () -> time.lend(1, own -> task.solver.shorten((Outcome.Yes) task.outcome, own)));
      whole = replaced(others, NO_MOVES, task.standing());
    }
  }

  /** Replaces the share of one part in a sum. */
  private static Standing replaced(Standing sum, Standing before, Standing after) {
    return new Standing(
        Cost.MOVES,
        sum.best().subtract(before.best()).add(after.best()),
        sum.bound().subtract(before.bound()).add(after.bound()));
  }

  /** A YES is credited to the engine of the largest part that needed one. */
  private Outcome combined() {
    if (shortest && tasks.stream().allMatch(task -> task.outcome instanceof Outcome.Yes)) {
      budget.statistics().stage(() -> "found a sequence, and goes on to shorten it");
      shorten();
    }
    IdentityHashMap<Subinstance, Bound> bounds = new IdentityHashMap<>();
    tasks.forEach(task -> bounds.put(task.part, task.outcome.bound()));
    Bound bound =
        split.sum(
            split.parts().stream().map(part -> bounds.getOrDefault(part, Bound.NONE)).toList());
    List<Moves> sequences = new ArrayList<>();
    String decidedBy = Sweeps.NAME;
    for (Task task : tasks) {
      if (!(task.outcome instanceof Outcome.Yes yes)) {
        return task.outcome.mapBound(own -> bound);
      }
      sequences.add(task.part.lift(yes.moves()));
      decidedBy = yes.decidedBy().equals(Sweeps.NAME) ? decidedBy : yes.decidedBy();
    }
    return new Outcome.Yes(Moves.inTurn(sequences), bound, decidedBy);
  }
}
