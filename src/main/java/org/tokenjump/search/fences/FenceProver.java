package org.tokenjump.search.fences;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Proof;
import org.tokenjump.search.independence.Effort;
import org.tokenjump.search.independence.QuotaSets;
import org.tokenjump.search.local.Trail;
import org.tokenjump.search.local.TrailPair;

/**
 * One attempt to fence an end in. It keeps disjoint fences that the end obeys, asks of each for a
 * breach (k tokens that exceed its cap by one and obey the others), and mends them until there is
 * none. The first fence is the wall, whose cap stays 0 and which gives way vertex by vertex. If the
 * wall alone does not keep the other end out, each region gets a fence whose cap rises.
 */
final class FenceProver {
  enum FenceState {
    OPEN,
    SEPARATES,
    FAILED
  }

  /** Where the wall stands at first. */
  enum Start {
    /**
     * The fence starts at the regions. Questions are few, but each is about nearly the whole graph.
     */
    REGIONS,
    /**
     * The fence starts everywhere. Questions are many, but about what can be reached, which may be
     * far easier.
     */
    EVERYWHERE
  }

  /** Of the breaches that one question finds, so many are compared with the trail. */
  private static final int MOST_STUDIED = 8;

  private final TrailPair trails;
  private final Trail trail;
  private final Graph graph;
  private final int[] home;
  private final int[] away;
  private final Start start;
  private final QuotaSets sets;
  private final BitSet wall = new BitSet();
  private final List<Fence> fences = new ArrayList<>(List.of(new Fence(wall, 0)));

  /** Vertices that are in a fence, or have been. */
  private final BitSet tried = new BitSet();

  private boolean counting;
  private int asked;

  /** The fences that have had no breach since the last change. */
  private final BitSet holding = new BitSet();

  private long work;

  FenceProver(
      TrailPair trails, Trail trail, List<TrailPair.Region> regions, Start start, QuotaSets sets) {
    Instance instance = trails.instance();
    this.trails = trails;
    this.trail = trail;
    this.graph = instance.graph();
    this.home = trail == trails.forward() ? instance.start() : instance.target();
    this.away = trail == trails.forward() ? instance.target() : instance.start();
    this.start = start;
    this.sets = sets;
    if (start == Start.EVERYWHERE) {
      extendWall(IntStream.range(0, graph.vertexCount()));
    } else {
      regions.forEach(region -> extendWall(trails.wantedBy(trail, region).intStream()));
    }
  }

  /** Disjoint. Once a step has ended the attempt, no jump leads from obeying them all to not. */
  List<Fence> fences() {
    return fences;
  }

  /** Once a step has found that the fences separate the ends. */
  Proof proof() {
    return (out, budget) -> {
      out.line(trail == trails.forward() ? "fences start" : "fences target");
      fences.stream()
          .filter(fence -> !fence.vertices().isEmpty())
          .forEach(
              fence ->
                  out.line("fence")
                      .number(fence.cap())
                      .vertices(fence.vertices().stream().toArray()));
    };
  }

  long work() {
    return work;
  }

  /** Asks about one fence. If the effort runs out, the same question is asked next time. */
  FenceState step() throws Effort.Spent {
    if (wall.intersects(trail.visited())) {
      wall.andNot(trail.visited());
      holding.clear();
    }
    List<BitSet> breaches = new ArrayList<>();
    BitSet entered = new BitSet();
    // A wall that began everywhere has no vertex to take in, so every breach opens it.
    boolean wantsAll = asked == 0 && start == Start.EVERYWHERE;
    sets.forEach(
        question(),
        breach -> {
          work += graph.vertexCount() / 4;
          if (breaches.size() < MOST_STUDIED) {
            breaches.add(breach);
          } else {
            entered.or(breach);
          }
          return wantsAll || (asked == 0 && breaches.size() < MOST_STUDIED);
        });
    if (breaches.isEmpty()) {
      holding.set(asked);
      asked = (asked + 1) % fences.size();
      return holding.nextClearBit(0) < fences.size() ? FenceState.OPEN : conclude();
    }
    holding.clear();
    BitSet fenced = (BitSet) fences.get(asked).vertices().clone();
    for (BitSet breach : breaches) {
      if (!wallOffSupport(breach, fenced)) {
        entered.or(breach);
      }
    }
    entered.and(fenced);
    if (asked == 0) {
      wall.andNot(entered);
    } else if (!entered.isEmpty()) {
      raiseCap();
    }
    return FenceState.OPEN;
  }

  private QuotaSets.Subproblem question() {
    int[] groupOf = new int[graph.vertexCount()];
    Arrays.fill(groupOf, QuotaSets.FREE);
    int[] quota = new int[fences.size()];
    for (int group = 0; group < quota.length; group++) {
      Fence fence = fences.get((asked + group) % quota.length);
      quota[group] = fence.cap();
      for (int v : fence.vertices().stream().toArray()) {
        if (groupOf[v] != QuotaSets.FREE) {
          throw new IllegalStateException("fences overlap, so a breach could be missed");
        }
        groupOf[v] = group;
      }
    }
    quota[0]++;
    work += 4L * groupOf.length;
    return new QuotaSets.Subproblem(graph, groupOf, quota, home.length);
  }

  /** No jump leaves the fences, so the verdict is NO if one end is inside and the other is not. */
  private FenceState conclude() {
    if (obeysAll(home) && !obeysAll(away)) {
      return FenceState.SEPARATES;
    }
    if (counting) {
      return FenceState.FAILED;
    }
    counting = true;
    for (TrailPair.Region region : trails.sweep()) {
      BitSet vertices = new BitSet();
      trails.wantedBy(trail, region).forEach(vertices::set);
      vertices.andNot(wall);
      tried.or(vertices);
      fences.add(new Fence(vertices, new Fence(vertices, 0).count(home)));
    }
    holding.clear();
    return FenceState.OPEN;
  }

  private boolean obeysAll(int[] state) {
    return fences.stream().allMatch(fence -> fence.obeyedBy(state));
  }

  private void raiseCap() {
    Fence raised = fences.get(asked).raised();
    if (raised.cap() < raised.vertices().cardinality()) {
      fences.set(asked, raised);
    } else {
      fences.remove(asked);
      asked %= fences.size();
    }
  }

  /**
   * Looks at the pieces in which a breach differs from the trail. The trail tries to follow where
   * the breach gains tokens. Vertices that the breach relies on, and that have never been in a
   * fence, join the wall. Says whether any did, or whether the wall stops the breach already.
   */
  private boolean wallOffSupport(BitSet breach, BitSet fenced) {
    BitSet differing = BitSet.valueOf(trail.set().bits());
    differing.xor(breach);
    int[] vertices = differing.stream().toArray();
    Graph difference = graph.induced(vertices);
    work += 2L * graph.vertexCount() + 60L * vertices.length;
    for (int[] component : difference.components()) {
      IntArrayList lead = new IntArrayList();
      for (int v : component) {
        if (breach.get(vertices[v])) {
          lead.add(vertices[v]);
        }
      }
      boolean gains = 2 * lead.size() > component.length;
      boolean breaks = lead.intStream().anyMatch(fenced::get);
      if (gains) {
        trails.head(trail, lead);
      }
      if (asked == 0 ? gains || breaks : gains && !breaks) {
        extendWall(lead.intStream());
      }
    }
    BitSet stopped = (BitSet) breach.clone();
    stopped.and(wall);
    stopped.andNot(fenced);
    return !stopped.isEmpty();
  }

  private void extendWall(IntStream vertices) {
    for (int vertex : vertices.filter(v -> !tried.get(v) && !trail.visited().get(v)).toArray()) {
      tried.set(vertex);
      wall.set(vertex);
    }
  }
}
