package org.tokenjump.search.bfs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Workers;
import org.tokenjump.search.engine.Bits;

/**
 * Breadth-first search from one or two ends, layer by layer, on all threads that are free. A state
 * takes 10 bytes of a table that is three quarters full. There is no queue and no parent: its label
 * says in which layer it is, and a way back is found by making its moves again.
 */
final class ShardedExploration implements Exploration {
  private static final long STEP_WORK = 20_000;

  /** Threads meet after each step, so theirs takes some milliseconds. */
  private static final long SHARED_STEP_WORK = 8_000_000;

  private final int tokens;
  private final boolean slides;
  private final StateCode code;
  private final Supplier<Expander> expanders;
  private final long bytesPerLane;
  private final Visited visited;
  private final Budget budget;
  private final List<Lane> lanes = new ArrayList<>();

  /** For each side, the deepest layer that is complete. */
  private final Frontier[] frontiers;

  private long states;
  private long work;
  private OptionalLong meeting = OptionalLong.empty();

  ShardedExploration(Graph graph, List<int[]> ends, boolean slides, Budget budget) {
    this.tokens = ends.get(0).length;
    this.slides = slides;
    this.code = StateCode.of(graph, tokens, budget);
    this.expanders = Expander.of(graph, tokens, slides, code, budget);
    this.bytesPerLane = 1024 + graph.vertexCount() / 2 + 20L * tokens + code.bytesPerCursor();
    this.visited = new Visited(budget);
    this.budget = budget;
    this.frontiers = new Frontier[ends.size()];
    addLane();
    for (int side = 0; side < ends.size(); side++) {
      lanes.get(0).plant(code.keyOf(ends.get(side)), new Layer(side, 0));
      complete(new Layer(side, 0));
    }
  }

  @Override
  public long states() {
    return states;
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public int depth(int side) {
    return frontiers[side].layer().depth();
  }

  @Override
  public long frontierSize(int side) {
    return frontiers[side].size();
  }

  @Override
  public boolean hasMet() {
    return meeting.isPresent();
  }

  @Override
  public boolean expand(int side) {
    if (visited.isDueToSplit()) {
      split();
    }
    Frontier frontier = frontiers[side];
    runLanes(frontier, threadsFor(frontier));
    work = 0;
    for (Lane lane : lanes) {
      work += lane.work();
      meeting = hasMet() ? meeting : lane.batches.meeting;
    }
    boolean isDone = busyLanesFirst() == 0 && frontier.isTaken() && !hasMet();
    if (isDone) {
      complete(frontier.layer().next());
    }
    return isDone;
  }

  /** A thread must get enough of a layer to make up for waking it. */
  private int threadsFor(Frontier frontier) {
    Workers workers = budget.workers();
    if (workers.free() == 0 || work < workers.workAlone()) {
      return 1;
    }
    double layerWork = (double) work / states * frontier.size();
    double worthwhile = layerWork / (1 + workers.workAlone() / 16.0);
    return (int) Math.max(1, Math.min(worthwhile, 1 + workers.free()));
  }

  private void runLanes(Frontier frontier, int threads) {
    while (lanes.size() < threads) {
      addLane();
    }
    for (Lane lane : lanes) {
      lane.batches.aimAt(frontier.layer().next(), lanes.size());
    }
    AtomicBoolean stop = new AtomicBoolean();
    if (threads == 1) {
      lanes.get(0).expand(frontier, STEP_WORK, stop);
    } else {
      budget
          .workers()
          .onEach(threads, lane -> lanes.get(lane).expand(frontier, SHARED_STEP_WORK, stop));
    }
  }

  private void complete(Layer layer) {
    BitSet shards = new BitSet();
    long size = 0;
    for (Lane lane : lanes) {
      shards.or(lane.batches.grown);
      size += lane.batches.added;
      lane.batches.grown.clear();
      lane.batches.added = 0;
    }
    frontiers[layer.side()] = new Frontier(layer, size, shards);
    states += size;
  }

  /** Afterwards a state of any layer may wait in any shard. */
  private void split() {
    lanes.forEach(lane -> lane.batches.deliverAll());
    busyLanesFirst();
    visited.split();
    BitSet all = new BitSet();
    all.set(0, visited.shardCount());
    lanes.get(0).batches.grown.or(all);
    Arrays.setAll(
        frontiers, side -> new Frontier(frontiers[side].layer(), frontiers[side].size(), all));
  }

  /**
   * The next step may have fewer threads than this one, and must leave no work behind. Returns
   * their number.
   */
  private int busyLanesFirst() {
    int busy = 0;
    for (int lane = 0; lane < lanes.size(); lane++) {
      if (lanes.get(lane).isBusy()) {
        Collections.swap(lanes, lane, busy++);
      }
    }
    return busy;
  }

  private void addLane() {
    budget.reserve(bytesPerLane);
    lanes.add(new Lane(visited, expanders.get(), tokens, slides, code, budget));
  }

  @Override
  public MoveList movesBetweenEnds(int growing) {
    MoveList.Builder moves = new MoveList.Builder();
    movesToEnd(new Layer(0, depth(0) + 1 - growing)).reversed().forEach(moves);
    movesToEnd(new Layer(1, depth(1) + growing)).forEach(moves);
    return moves.build();
  }

  private MoveList movesToEnd(Layer ofMeeting) {
    Expander expander = expanders.get();
    // A search that has filled its memory must still list its moves.
    Successors neighbours = new Successors(Budget.unlimited());
    StateCode.Cursor here = code.cursor();
    StateCode.Cursor there = code.cursor();
    MoveList.Builder moves = new MoveList.Builder();
    long state = meeting.orElseThrow();
    for (Layer layer = ofMeeting; layer.depth() > 0; layer = layer.previous()) {
      neighbours.size = 0;
      expander.expand(state, 0, neighbours);
      int found = 0;
      while (!visited.holds(neighbours.keys[found], layer.previous())) {
        found++;
      }
      long[] before = here.visit(state);
      state = neighbours.keys[found];
      long[] after = there.visit(state);
      moves.move(Bits.firstMissing(before, after), Bits.firstMissing(after, before));
    }
    return moves.build();
  }
}
