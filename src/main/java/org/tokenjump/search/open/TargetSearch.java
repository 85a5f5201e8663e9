package org.tokenjump.search.open;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Choices;
import org.tokenjump.model.Goal;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Recolouring;

/**
 * Seeks a colouring without clashes that changes little, which is the minimal perturbation problem.
 * Some vertices may lack a colour meanwhile. A step gives one of them the colour that evicts the
 * least weight, and a vertex gains weight whenever it is evicted. Once all have a colour, it sends
 * changed vertices back to their start, and keeps the repairs that cost no more. It proves nothing.
 */
public final class TargetSearch {
  /** Changing a vertex of the usual price counts as so much weight. */
  private static final int CHANGE = 12;

  private static final int LIGHTEST = 4;
  private static final int HEAVIEST = 1 << 16;
  private static final int STEPS_PER_REPAIR = 24;

  /** In units of the usual price. */
  private static final double TEMPERATURE = 0.17;

  private final Recolouring problem;
  private final Choices choices;
  private final SplittableRandom random;
  private final Budget budget;
  private final int[] held;
  private final int[] weights;
  private final double usualPrice;
  private final IntArrayList lacking = new IntArrayList();

  /** These are the vertex, its choice and its weight before each change of the present repair. */
  private final IntArrayList journal = new IntArrayList();

  private final IntArrayList evicted = new IntArrayList();

  /**
   * For each choice, this has the weight that it would evict. It is made only if a first pass
   * fails.
   */
  private int[] evicts = new int[0];

  private int[] best = new int[0];
  private long price;
  private long bestPrice = Long.MAX_VALUE;
  private long work;

  /** A first pass gives each vertex that must move a free colour, by asking its neighbours. */
  public TargetSearch(Recolouring problem, ForcedMoves moves, long seed, Budget budget) {
    this.problem = problem;
    this.choices = problem.palettes().choices();
    this.random = new SplittableRandom(seed);
    this.budget = budget;
    this.held = problem.start().clone();
    this.weights = new int[held.length];
    this.usualPrice =
        Math.max(
            1,
            IntStream.range(0, held.length)
                .mapToLong(problem.columns()::price)
                .average()
                .orElse(1));
    Arrays.fill(weights, LIGHTEST);
    int[] movers =
        IntStream.concat(moves.forced().stream(), Arrays.stream(moves.cover())).toArray();
    Arrays.stream(movers)
        .forEach(
            vertex -> set(vertex, Math.max(Moves.NOWHERE, problem.target()[vertex]), LIGHTEST));
    for (int vertex : movers) {
      if (problem.target()[vertex] == Goal.ANY) {
        // A colour that is free at the start too makes the vertex wait for nobody.
        set(
            vertex,
            freeColour(vertex, problem.start())
                .orElseGet(() -> freeColour(vertex, held).orElse(Moves.NOWHERE)),
            LIGHTEST);
        if (held[vertex] == Moves.NOWHERE) {
          lacking.add(vertex);
        }
      }
    }
    keepIfBest();
  }

  /** Returns the cheapest colouring so far, which has no colour for the retired vertices. */
  public Optional<int[]> best() {
    return bestPrice == Long.MAX_VALUE ? Optional.empty() : Optional.of(best);
  }

  /** Returns the sum of the prices of the vertices that it changes. */
  public long bestPrice() {
    return bestPrice;
  }

  /**
   * Searches for so much work, or until the price is as low as the bound. Each open vertex must
   * have a colour to end on.
   */
  public void run(long allowed, long bound) {
    if (evicts.length == 0 && bestPrice > bound) {
      budget.reserve(4L * choices.count());
      evicts = new int[choices.count()];
      IntStream.range(0, held.length).forEach(vertex -> book(vertex, 1));
    }
    for (long until = work + allowed, steps = 0;
        work < until && bestPrice > bound && (++steps % 64 != 0 || !budget.expired()); ) {
      journal.clear();
      if (lacking.isEmpty()) {
        improve();
      } else {
        colourOne();
        if (lacking.isEmpty()) {
          lighten(IntStream.range(0, held.length));
        }
      }
      keepIfBest();
    }
  }

  private OptionalInt freeColour(int vertex, int[] also) {
    int offset = random.nextInt(Math.max(1, choices.countOf(vertex)));
    return IntStream.range(0, choices.countOf(vertex))
        .map(i -> choices.first(vertex) + (offset + i) % choices.countOf(vertex))
        .filter(
            choice ->
                problem.mayEnd(vertex, choice)
                    && problem.isFree(choice, held)
                    && problem.isFree(choice, also))
        .findFirst();
  }

  private void keepIfBest() {
    if (lacking.isEmpty() && price < bestPrice) {
      best = held.clone();
      bestPrice = price;
    }
  }

  /**
   * Sends a changed vertex back to its start, or else to another colour, and repairs what that
   * breaks.
   */
  private void improve() {
    int vertex = random.nextInt(held.length);
    work += 8;
    int start = problem.start()[vertex];
    if (problem.target()[vertex] != Goal.ANY || held[vertex] == start) {
      return;
    }
    int choice =
        problem.mayEnd(vertex, start) && random.nextBoolean()
            ? start
            : cheapest(vertex, held[vertex], 4 * CHANGE);
    long limit = price + (long) (-Math.log(random.nextDouble()) * TEMPERATURE * usualPrice);
    if (choice == Moves.NOWHERE || !take(vertex, choice, HEAVIEST)) {
      return;
    }
    for (int step = 0;
        step < STEPS_PER_REPAIR && !lacking.isEmpty() && price <= limit + 3 * usualPrice;
        step++) {
      colourOne();
    }
    if (lacking.isEmpty() && price <= limit) {
      lighten(IntStream.range(0, journal.size() / 3).map(i -> journal.getInt(3 * i)));
      return;
    }
    lacking.clear();
    for (int i = journal.size() - 3; i >= 0; i -= 3) {
      set(journal.getInt(i), journal.getInt(i + 1), journal.getInt(i + 2));
    }
  }

  private void lighten(IntStream vertices) {
    vertices
        .filter(vertex -> weights[vertex] != LIGHTEST)
        .forEach(vertex -> set(vertex, held[vertex], LIGHTEST));
  }

  private void colourOne() {
    int index = random.nextInt(lacking.size());
    int vertex = lacking.getInt(index);
    lacking.set(index, lacking.topInt());
    lacking.popInt();
    int choice = cheapest(vertex, Moves.NOWHERE, LIGHTEST);
    if (choice == Moves.NOWHERE
        || !take(
            vertex,
            choice,
            Math.min(HEAVIEST, weights[vertex] + 1 + random.nextInt(2 * LIGHTEST)))) {
      lacking.add(vertex);
    }
  }

  private int cheapest(int vertex, int except, int noise) {
    int chosen = Moves.NOWHERE;
    long least = Long.MAX_VALUE;
    int start = problem.start()[vertex];
    for (int choice = choices.first(vertex); choice < choices.end(vertex); choice++) {
      long cost =
          Integer.toUnsignedLong(evicts[choice]) - (choice == start ? weightOfChange(vertex) : 0);
      if (cost < least && choice != except && (choice != start || problem.mayEnd(vertex, choice))) {
        cost += random.nextInt(noise);
        chosen = cost < least ? choice : chosen;
        least = Math.min(least, cost);
      }
    }
    work += 16 + 2L * choices.countOf(vertex);
    return chosen;
  }

  /** Gives a vertex a colour and evicts those that clash, unless one of them has a fixed target. */
  private boolean take(int vertex, int choice, int weight) {
    evicted.clear();
    if (evicts[choice] != 0) {
      problem.forEachClash(choice, held, other -> evicted.add(problem.vertexOf(other)));
      work += 2L * (problem.graph().degree(vertex) + problem.excludedBy(choice).length);
    }
    if (evicted.intStream().anyMatch(other -> problem.target()[other] != Goal.ANY)) {
      return false;
    }
    evicted.forEach(other -> change(other, Moves.NOWHERE, weights[other]));
    lacking.addAll(evicted);
    change(vertex, choice, weight);
    return true;
  }

  private void change(int vertex, int choice, int weight) {
    journal.add(vertex);
    journal.add(held[vertex]);
    journal.add(weights[vertex]);
    set(vertex, choice, weight);
  }

  private void set(int vertex, int choice, int weight) {
    book(vertex, -1);
    price -= isChanged(vertex) ? problem.columns().price(vertex) : 0;
    held[vertex] = choice;
    weights[vertex] = weight;
    price += isChanged(vertex) ? problem.columns().price(vertex) : 0;
    book(vertex, 1);
  }

  private boolean isChanged(int vertex) {
    return held[vertex] != problem.start()[vertex];
  }

  private int weightOfChange(int vertex) {
    return (int)
        Math.min(HEAVIEST, Math.ceil(CHANGE * problem.columns().price(vertex) / usualPrice));
  }

  private void book(int vertex, int sign) {
    if (held[vertex] >= 0 && evicts.length > 0) {
      int amount =
          sign
              * (problem.target()[vertex] != Goal.ANY
                  ? 16 * HEAVIEST
                  : weights[vertex] + (isChanged(vertex) ? 0 : weightOfChange(vertex)));
      problem.forEachConflict(held[vertex], other -> evicts[other] += amount);
      work += 8 + 4L * problem.graph().degree(vertex);
    }
  }
}
