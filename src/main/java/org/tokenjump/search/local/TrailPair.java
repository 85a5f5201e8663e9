package org.tokenjump.search.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.search.engine.Marks;
import org.tokenjump.search.engine.Walk;

/** A trail from each end, and the regions where the two still differ. */
public final class TrailPair {
  private static final int BYTES_PER_VERTEX = 28;

  /**
   * A component of the vertices that only one trail holds.
   *
   * @param ahead those of the backward trail, which the forward one has to reach
   * @param behind those of the forward trail
   */
  public record Region(IntArrayList ahead, IntArrayList behind) {}

  private final Instance instance;
  private final Budget budget;
  private final Trail forward;
  private final Trail backward;
  private final Sweep sweep;
  private final Marks seen;

  /** Every vertex in which the trails differed at these two marks is listed. */
  private IntArrayList differing;

  private final int firstWidth;
  private int forwardMark;
  private int backwardMark;
  private long work;

  public TrailPair(Instance instance, Budget budget) {
    Graph graph = instance.graph();
    budget.reserve((long) BYTES_PER_VERTEX * graph.vertexCount());
    this.instance = instance;
    this.budget = budget;
    this.forward = new Trail(graph, instance.start(), budget);
    this.backward = new Trail(graph, instance.target(), budget);
    this.sweep = new Sweep(graph);
    this.seen = new Marks(graph.vertexCount());
    this.differing = IntArrayList.wrap(instance.arriving());
    differing.addAll(IntArrayList.wrap(instance.leaving()));
    this.firstWidth = differing.size();
  }

  public Instance instance() {
    return instance;
  }

  /** Grows whenever a trail has moved for good. */
  public long progress() {
    return (long) forward.mark() + backward.mark();
  }

  public Graph graph() {
    return instance.graph();
  }

  public Trail forward() {
    return forward;
  }

  public Trail backward() {
    return backward;
  }

  public Trail opposite(Trail trail) {
    return trail == forward ? backward : forward;
  }

  /** The vertices of a region that this trail lacks. */
  public IntArrayList wantedBy(Trail trail, Region region) {
    return trail == forward ? region.ahead() : region.behind();
  }

  /** Sweeps from both ends until nothing moves, and returns the regions that are left. */
  public List<Region> sweep() {
    while (true) {
      List<Region> regions = regions();
      boolean moved = false;
      for (Region region : regions) {
        moved |= sweep(region);
      }
      if (!moved) {
        return finish(forward, regions) || finish(backward, regions) ? regions() : regions;
      }
      budget.check();
    }
  }

  /** Takes a trail towards an independent set, as long as that leaves it no smaller. */
  void approach(Trail trail, IntList vertices) {
    sweep.toBest(trail, vertices);
  }

  /**
   * Sends a trail to independent vertices that outnumber their blockers. If a sweep wins no slack
   * there, it stays where it is and keeps them as a lead.
   */
  public void head(Trail trail, IntArrayList vertices) {
    int mark = trail.mark();
    int slack = trail.slack();
    sweep.toBest(trail, vertices);
    if (trail.slack() == slack) {
      trail.undoTo(mark);
      trail.addLead(vertices);
    }
  }

  /** Replaces a trail's steps since a mark by a sweep to the same set, if one gets there. */
  void straighten(Trail trail, int mark) {
    IntArrayList entries = trail.entriesSince(mark);
    seen.clear();
    IntArrayList reached = new IntArrayList(entries);
    reached.removeIf(vertex -> !trail.set().contains(vertex) || !seen.add(vertex));
    trail.undoTo(mark);
    if (!sweep.through(trail, reached)) {
      entries.forEach(trail::enter);
    }
  }

  /**
   * How much more work than usual the engines on this gap deserve. Where sweeps have closed much of
   * a wide gap, the instance falls into regions, and the other engines are unlikely to help.
   */
  public double priority() {
    int closed = firstWidth - differing.size();
    return closed <= 0 ? 1 : 1 + 12.0 * closed / (firstWidth + 200);
  }

  /** The whole sequence, once no region is left. */
  public MoveList moves() {
    return Walk.toMoves(instance, entries());
  }

  IntArrayList entries() {
    IntArrayList entries = forward.entriesSince(0);
    backward.retraceInto(entries);
    return entries;
  }

  public long work() {
    return work + sweep.work() + forward.set().work() + backward.set().work();
  }

  /** The end that gains goes first, as it is the one that can get through. */
  private boolean sweep(Region region) {
    Trail first = region.ahead().size() >= region.behind().size() ? forward : backward;
    Trail second = opposite(first);
    boolean moved = sweep.toBest(first, wantedBy(first, region));
    IntArrayList rest = wantedBy(second, region);
    if (moved) {
      rest.removeIf(vertex -> !first.set().contains(vertex));
    }
    return sweep.toBest(second, rest) || moved;
  }

  /** A way that the gaining end's greedy choice misses may be found from the other side. */
  private boolean finish(Trail trail, List<Region> regions) {
    IntArrayList all = new IntArrayList();
    regions.forEach(region -> all.addAll(wantedBy(trail, region)));
    return !all.isEmpty() && sweep.through(trail, all);
  }

  private List<Region> regions() {
    forward.forEachChangeSince(forwardMark, differing::add);
    backward.forEachChangeSince(backwardMark, differing::add);
    forwardMark = forward.mark();
    backwardMark = backward.mark();
    List<Region> regions = new ArrayList<>();
    IntArrayList found = new IntArrayList();
    seen.clear();
    for (int i = 0; i < differing.size(); i++) {
      int vertex = differing.getInt(i);
      if (differs(vertex) && seen.add(vertex)) {
        regions.add(regionOf(vertex, found));
      }
    }
    work += 4L * differing.size();
    differing = found;
    return regions;
  }

  private Region regionOf(int first, IntArrayList found) {
    Region region = new Region(new IntArrayList(2), new IntArrayList(2));
    int next = found.size();
    found.add(first);
    for (; next < found.size(); next++) {
      int vertex = found.getInt(next);
      (backward.set().contains(vertex) ? region.ahead() : region.behind()).add(vertex);
      int[] around = graph().neighbours(vertex);
      for (int neighbour : around) {
        if (differs(neighbour) && seen.add(neighbour)) {
          found.add(neighbour);
        }
      }
      work += 8 + 2L * around.length;
    }
    return region;
  }

  private boolean differs(int vertex) {
    return forward.set().contains(vertex) != backward.set().contains(vertex);
  }
}
