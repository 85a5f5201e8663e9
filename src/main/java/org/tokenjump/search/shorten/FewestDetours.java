package org.tokenjump.search.shorten;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.search.engine.Bits;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.Occupancy;
import org.tokenjump.search.engine.Scheduler;
import org.tokenjump.search.engine.StateTable;

/**
 * Finds a shortest sequence by trying ever more detours, with real places to park on. A move that
 * leaves a target vertex is one detour, and so is one that lands on none, so the length is the
 * misplaced tokens plus the detours. Each round lists all states within its allowance, but for
 * those that {@link DetoursAhead} rules out. A round that misses the target raises the bound.
 */
public final class FewestDetours implements Engine {
  public static final String NAME = "detours";

  private final Instance instance;
  private final boolean fromStart;
  private final int misplaced;
  private final boolean slides;
  private final Budget budget;
  private final long[] target;
  private final Occupancy set;
  private final DetoursAhead ahead;
  private final IntArrayList blocker = new IntArrayList();

  /** These hold the fewest detours to each state, and the state before it on that way. */
  private final IntArrayList detours = new IntArrayList();

  private final IntArrayList parents = new IntArrayList();

  /** The states to expand, by their detours and then with the newest first. */
  private final LongHeapPriorityQueue open = new LongHeapPriorityQueue();

  private StateTable states;
  private int allowance;
  private boolean cutOff;
  private long work;

  /** Adds a search from each end, each with this part of the memory. The ends must differ. */
  public static void addFromBothEnds(
      Scheduler scheduler, Instance instance, boolean slides, double memory) {
    scheduler.add(NAME, 1, memory, share -> new FewestDetours(instance, true, slides, share));
    scheduler.add(
        NAME,
        1,
        memory,
        share ->
            new FewestDetours(instance, false, slides, share)
                .map(back -> back.mapMoves(moves -> MoveList.copyOf(moves).reversed())));
  }

  /** A search from the target gives the moves that lead back to the start. */
  FewestDetours(Instance ends, boolean fromStart, boolean slides, Budget budget) {
    this.instance = fromStart ? ends : ends.reversed();
    this.fromStart = fromStart;
    this.misplaced = ends.misplaced();
    this.slides = slides;
    this.budget = budget;
    this.target = Bits.of(instance.positions(), instance.target());
    this.set = new Occupancy(instance.graph(), instance.start());
    this.ahead = new DetoursAhead(instance);
    this.states = freshRound();
  }

  @Override
  public @Nullable Outcome step() {
    if (open.isEmpty() && !cutOff) {
      return new Outcome.Unknown("no number of detours is enough", 0);
    }
    if (open.isEmpty()) {
      allowance++;
      states = freshRound();
    }
    long entry = open.dequeueLong();
    int index = Integer.MAX_VALUE - (int) entry;
    work += 40;
    if (entry >>> Integer.SIZE == detours.getInt(index)) {
      expand(index);
    }
    int reached = states.indexOf(target);
    return reached < 0 ? null : new Outcome.Yes(movesTo(reached), bound(), NAME);
  }

  @Override
  public long work() {
    return work + set.work() + ahead.work();
  }

  @Override
  public Bound bound() {
    return allowance == 0
        ? Bound.evident(misplaced)
        : new Bound(
            (long) misplaced + allowance,
            Proof.counted(
                NAME + (slides ? " slides" : " jumps") + (fromStart ? " start" : " target"),
                allowance));
  }

  private StateTable freshRound() {
    budget.release(budget.memoryUsed());
    StateTable table = new StateTable(target.length, budget);
    table.add(Bits.of(instance.positions(), instance.start()));
    detours.clear();
    detours.add(0);
    parents.clear();
    parents.add(-1);
    open.enqueue(Integer.MAX_VALUE);
    cutOff = false;
    return table;
  }

  private void expand(int index) {
    long[] state = states.state(index);
    int[] tokens = Bits.members(state);
    set.become(state);
    ahead.standAt(tokens);
    boolean spent = detours.getInt(index) == allowance;
    cutOff |= spent;
    int places = spent ? tokens.length : instance.positions();
    for (int i = 0; i < places; i++) {
      int to = spent ? instance.target()[i] : i;
      if (set.blockers(to) == 1) {
        set.findBlockers(to, blocker);
        offer(index, state, blocker.getInt(0), to);
      } else if (!slides && set.isFree(to)) {
        budget.check();
        for (int from : tokens) {
          offer(index, state, from, to);
        }
      }
    }
    work += 2L * places + 6L * state.length;
  }

  private void offer(int parent, long[] state, int from, int to) {
    int made =
        detours.getInt(parent) + (Bits.get(target, from) ? 1 : 0) + (Bits.get(target, to) ? 0 : 1);
    work += 6;
    if (made > allowance || made + ahead.after(from, to) > allowance) {
      cutOff = true;
      return;
    }
    Bits.flip(state, from);
    Bits.flip(state, to);
    int index = states.add(state);
    Bits.flip(state, from);
    Bits.flip(state, to);
    work += 60 + 6L * state.length;
    if (index == detours.size()) {
      budget.reserve(32);
      detours.add(Integer.MAX_VALUE);
      parents.add(parent);
    }
    if (made < detours.getInt(index)) {
      detours.set(index, made);
      parents.set(index, parent);
      open.enqueue((long) made << Integer.SIZE | (Integer.MAX_VALUE - index));
    }
  }

  private MoveList movesTo(int last) {
    MoveList.Builder back = new MoveList.Builder();
    for (int at = last; at != 0; at = parents.getInt(at)) {
      long[] state = states.state(at);
      long[] before = states.state(parents.getInt(at));
      back.move(Bits.firstMissing(state, before), Bits.firstMissing(before, state));
    }
    return back.build().reversed();
  }
}
