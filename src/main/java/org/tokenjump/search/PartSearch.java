package org.tokenjump.search;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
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
  }

  private final List<Task> tasks;
  private final Deque<Task> open = new ArrayDeque<>();
  private final Function<Subinstance, Proof> restriction;
  private final boolean shortest;
  private final Budget budget;

  /** So many parts outlasted their trial. */
  private int sharing;

  private int tried;
  private long work;

  /** The restriction proves that a NO for the given part is one for the whole. */
  public PartSearch(
      List<Subinstance> parts,
      Function<Instance, PartSolver> solvers,
      Function<Subinstance, Proof> restriction,
      boolean shortest,
      Budget budget) {
    this.tasks =
        parts.stream()
            .filter(part -> part.instance().misplaced() > 0)
            .sorted(Comparator.comparingInt(part -> part.vertices().length))
            .map(part -> new Task(part, solvers.apply(part.instance())))
            .toList();
    this.restriction = restriction;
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
        ? task.outcome.mapProof(proof -> task.part.lift(proof).after(restriction.apply(task.part)))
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
    for (int i = 0; i < loose.size(); i++) {
      Task task = loose.get(i);
      task.outcome =
          budget
              .portion(1.0 / (loose.size() - i))
              .lend(1, own -> task.solver.shorten((Outcome.Yes) task.outcome, own));
    }
  }

  /** A YES is credited to the engine of the largest part that needed one. */
  private Outcome combined() {
    if (shortest && tasks.stream().allMatch(task -> task.outcome instanceof Outcome.Yes)) {
      budget.statistics().stage(() -> "found a sequence, and goes on to shorten it");
      shorten();
    }
    BigInteger bound =
        tasks.stream()
            .map(task -> task.outcome.lowerBound())
            .reduce(BigInteger.ZERO, BigInteger::add);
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
