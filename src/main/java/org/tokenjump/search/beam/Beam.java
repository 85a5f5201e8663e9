package org.tokenjump.search.beam;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.EngineKind;
import org.tokenjump.search.engine.Walk;

/**
 * Runs one pass of beam search over sets of at least k vertices, in which each layer lets one
 * vertex enter, and so costs at most one move. Sets are ranked by a sum of vertex weights.
 */
final class Beam implements Engine {

  /** This marks a member of the set, in place of its count of blockers, which is always 0. */
  private static final char MEMBER = Character.MAX_VALUE;

  /**
   * What makes a set promising.
   *
   * @param placed the reward for a vertex of the target
   * @param size the reward for any vertex
   * @param blocking the penalty for each target vertex that a vertex is beside
   */
  record Taste(int placed, int size, int blocking) {
    static Taste random(SplittableRandom random) {
      return new Taste(random.nextInt(24), random.nextInt(48), 1 + random.nextInt(16));
    }
  }

  private record Ancestry(int vertex, @Nullable Ancestry before) {}

  private record BeamState(
      char[] blockers, int size, int missing, long score, long hash, @Nullable Ancestry trail) {}

  private record Candidate(BeamState parent, int vertex, int missing, long score, long hash) {}

  private static final Comparator<Candidate> WORST_FIRST =
      Comparator.comparingLong(Candidate::score).thenComparingLong(Candidate::hash);

  private final Instance instance;
  private final Graph graph;
  private final Budget budget;
  private final int width;
  private final long salt;
  private final int[] weight;
  private final boolean[] inTarget;
  private final PriorityQueue<Candidate> candidates = new PriorityQueue<>(WORST_FIRST);

  /** Hashes only: a collision costs a candidate, and a beam never claims NO. */
  private final LongOpenHashSet visited = new LongOpenHashSet();

  private final LongOpenHashSet offered = new LongOpenHashSet();
  private final Deque<char[]> spare = new ArrayDeque<>();
  private final IntArrayList evicted = new IntArrayList();
  private List<BeamState> previous = new ArrayList<>();
  private List<BeamState> layer = new ArrayList<>();
  private final Deque<Candidate> chosen = new ArrayDeque<>();
  private int movesLeft;
  private long work;

  /** Looks only for sequences of at most {@code maxLength} moves. */
  Beam(Instance instance, int maxLength, int width, Taste taste, long salt, Budget budget) {
    this.instance = instance;
    this.graph = instance.graph();
    this.budget = budget;
    this.width = width;
    this.salt = salt;
    this.movesLeft = maxLength;
    int n = graph.vertexCount();
    if (instance.tokens() >= MEMBER / 2) {
      throw new LimitReached("too many tokens for a beam");
    }
    budget.reserve(width * (4L * n + 400) + 8L * n);
    weight = new int[n];
    inTarget = new boolean[n];
    Arrays.fill(weight, taste.size());
    for (int vertex : instance.target()) {
      inTarget[vertex] = true;
      weight[vertex] += taste.placed();
      for (int neighbour : graph.neighbours(vertex)) {
        weight[neighbour] -= taste.blocking();
      }
      work += 2L * graph.degree(vertex);
    }
    char[] blockers = new char[n];
    for (int vertex : instance.start()) {
      add(blockers, vertex);
    }
    BeamState root = new BeamState(blockers, instance.tokens(), instance.misplaced(), 0, 0, null);
    visited.add(root.hash());
    layer.add(root);
    expand(root);
  }

  @Override
  public @Nullable Outcome step() {
    if (chosen.isEmpty() && !nextLayer()) {
      return new Outcome.Unknown("the beam found no sequence", 0);
    }
    BeamState node = realise(chosen.pop());
    if (node.missing() == 0) {
      return new Outcome.Yes(moves(node), 0, EngineKind.BEAM.label());
    }
    layer.add(node);
    expand(node);
    return null;
  }

  @Override
  public long work() {
    return work;
  }

  private boolean nextLayer() {
    previous.forEach(node -> spare.push(node.blockers()));
    previous = layer;
    layer = new ArrayList<>();
    offered.clear();
    budget.reserve(56L * candidates.size());
    while (!candidates.isEmpty()) {
      visited.add(candidates.peek().hash());
      chosen.push(candidates.remove());
    }
    movesLeft--;
    return !chosen.isEmpty();
  }

  private void expand(BeamState node) {
    char[] blockers = node.blockers();
    int allowed = Math.min(node.size() - instance.tokens() + 1, MEMBER - 1);
    // The heap only takes the best, so most candidates cost no more than their score.
    for (int vertex = 0; vertex < blockers.length; vertex++) {
      if (blockers[vertex] <= allowed) {
        offer(node, vertex);
      }
    }
    work += blockers.length / 2;
  }

  private void offer(BeamState node, int vertex) {
    findBlockers(node.blockers(), vertex);
    long score = node.score() + weight[vertex];
    long hash = node.hash() ^ hashOf(vertex);
    int missing = node.missing() - (inTarget[vertex] ? 1 : 0);
    for (int i = 0; i < evicted.size(); i++) {
      int gone = evicted.getInt(i);
      score -= weight[gone];
      hash ^= hashOf(gone);
      missing += inTarget[gone] ? 1 : 0;
    }
    work += 16;
    if (missing >= movesLeft) {
      return;
    }
    score += missing == 0 ? Integer.MAX_VALUE : 0;
    Candidate worst = candidates.size() < width ? null : candidates.peek();
    if (worst != null
        && (score < worst.score() || (score == worst.score() && hash <= worst.hash()))) {
      return;
    }
    work += 40;
    if (!visited.contains(hash) && offered.add(hash)) {
      work += 100;
      candidates.add(new Candidate(node, vertex, missing, score, hash));
      if (worst != null) {
        candidates.remove();
      }
    }
  }

  private BeamState realise(Candidate candidate) {
    BeamState parent = candidate.parent();
    char[] blockers = spare.isEmpty() ? new char[graph.vertexCount()] : spare.pop();
    System.arraycopy(parent.blockers(), 0, blockers, 0, blockers.length);
    int vertex = candidate.vertex();
    findBlockers(blockers, vertex);

    for (int gone : evicted) {
      blockers[gone] = 0;
      for (int neighbour : graph.neighbours(gone)) {
        blockers[neighbour]--;
      }
      work += graph.degree(gone);
    }
    add(blockers, vertex);
    work += 100 + blockers.length / 8;
    return new BeamState(
        blockers,
        parent.size() + 1 - evicted.size(),
        candidate.missing(),
        candidate.score(),
        candidate.hash(),
        new Ancestry(vertex, parent.trail()));
  }

  private void add(char[] blockers, int vertex) {
    blockers[vertex] = MEMBER;
    for (int neighbour : graph.neighbours(vertex)) {
      blockers[neighbour]++;
    }
    work += graph.degree(vertex);
  }

  private void findBlockers(char[] blockers, int vertex) {
    evicted.clear();
    int[] around = graph.neighbours(vertex);
    int i = 0;
    for (int left = blockers[vertex]; left > 0; i++) {
      if (blockers[around[i]] == MEMBER) {
        evicted.add(around[i]);
        left--;
      }
    }
    work += i;
  }

  private long hashOf(int vertex) {
    return HashCommon.murmurHash3(salt + vertex);
  }

  private MoveList moves(BeamState goal) {
    IntArrayList entries = new IntArrayList();
    for (Ancestry at = goal.trail(); at != null; at = at.before()) {
      entries.add(at.vertex());
    }
    return Walk.toMoves(instance, IntArrayList.wrap(IntArrays.reverse(entries.toIntArray())));
  }
}
