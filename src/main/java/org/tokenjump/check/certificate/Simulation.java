package org.tokenjump.check.certificate;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.tokenjump.model.Budget;

/**
 * Confirms that a smaller graph can follow every way of a part, at no higher cost and with no
 * greater needs. A match says that the smaller graph may wait at one of its nodes while the part is
 * at one of its own, and has then paid at least a credit less.
 */
final class Simulation {
  private record Way(long node, BigInteger cost) {}

  private final Statements in;
  private final CostPart source;
  private final Budget budget;
  private final List<CostPart.Node> nodes = new ArrayList<>();

  /** For a node of the part, this has the credit of each match. A dead node has no matches. */
  private final Map<Long, Map<Long, BigInteger>> matches = new HashMap<>();

  private final Set<Long> dead = new HashSet<>();

  private Simulation(Statements in, CostPart source, Budget budget) {
    this.in = in;
    this.source = source;
    this.budget = budget;
  }

  /** Reads the rest of the line 'reduce', and the lines that belong to it. */
  static CostPart.Listed read(Statements in, CostPart source, FullBlocks blocks, Budget budget) {
    Simulation simulation = new Simulation(in, source, budget);
    long start = in.number(Integer.MAX_VALUE);
    long target = in.number(Integer.MAX_VALUE);
    simulation.readGraph(blocks);
    long before = budget.memoryUsed();
    simulation.readMatches();
    BigInteger credit = simulation.matchesOf(source.start()).get(start);
    if (credit == null || target >= simulation.nodes.size()) {
      throw in.refusal("the two starts above are no match, or the target is no node");
    }
    Map<Long, BigInteger> atTarget = simulation.matchesOf(source.target());
    in.require(
        !simulation.dead.contains(source.target())
            && atTarget.entrySet().stream()
                .allMatch(match -> match.getKey() == target && match.getValue().signum() >= 0),
        "above, the target is dead, or matches another node than the target, or is in debt");
    simulation.dead.forEach(
        node ->
            in.require(
                source.edges(node).stream().allMatch(edge -> simulation.dead.contains(edge.head())),
                "above, an edge leaves the dead nodes"));
    simulation.matches.forEach(simulation::check);
    budget.release(budget.memoryUsed() - before);
    return new CostPart.Listed(
        source.inside(), simulation.nodes, start, target, source.offset().subtract(credit));
  }

  private void readGraph(FullBlocks blocks) {
    Supplier<IntSet> layouts =
        () -> {
          IntSet set = new IntOpenHashSet(2);
          while (in.hasMore()) {
            set.add(in.number(blocks.layoutCount()));
          }
          in.require(
              set.intStream().allMatch(source.inside()::get), "a layout is not in this part");
          return set;
        };
    for (in.next(); in.is("node"); in.next()) {
      IntSet held = layouts.get();
      nodes.add(
          new CostPart.Node(held, blocks.blockedBy(held, source.inside()), new ArrayList<>()));
    }
    for (; in.is("edge"); in.next()) {
      CostPart.Node tail = nodes.get(in.number(nodes.size()));
      int head = in.number(nodes.size());
      BigInteger cost = in.integer();
      in.require(cost.signum() > 0, "the cost of an edge must be positive");
      IntSet passed = layouts.get();
      passed.addAll(tail.held());
      passed.addAll(nodes.get(head).held());
      tail.edges().add(new CostPart.Edge(head, blocks.blockedBy(passed, source.inside()), cost));
    }
  }

  private void readMatches() {
    for (; in.is("match") || in.is("dead"); in.next()) {
      long node = in.longNumber(source.size());
      budget.reserve(200);
      if (in.is("dead")) {
        dead.add(node);
      } else {
        matches
            .computeIfAbsent(node, unused -> new HashMap<>())
            .put((long) in.number(nodes.size()), in.integer());
      }
    }
  }

  private Map<Long, BigInteger> matchesOf(long node) {
    return matches.getOrDefault(node, Map.of());
  }

  private void check(long node, Map<Long, BigInteger> credits) {
    budget.check();
    IntSet label = source.label(node);
    List<CostPart.Edge> edges =
        source.edges(node).stream().filter(edge -> !dead.contains(edge.head())).toList();
    credits.forEach(
        (own, credit) -> {
          in.require(
              label.containsAll(nodes.get(own.intValue()).label()),
              "above, a node blocks more than one that it matches");
          for (CostPart.Edge edge : edges) {
            in.require(
                follows(own, credit.add(edge.cost()), edge),
                "above, the smaller graph cannot follow an edge");
          }
        });
  }

  /**
   * Whether edges within the need lead to a match of the head, for so little that its credit is
   * left.
   */
  private boolean follows(long first, BigInteger funds, CostPart.Edge edge) {
    Map<Long, BigInteger> credits = matchesOf(edge.head());
    Predicate<Way> arrives =
        way ->
            credits.containsKey(way.node)
                && way.cost.add(credits.get(way.node)).compareTo(funds) <= 0;
    PriorityQueue<Way> open = new PriorityQueue<>(Comparator.comparing(Way::cost));
    Set<Long> settled = new HashSet<>();
    Way way = new Way(first, BigInteger.ZERO);
    if (arrives.test(way)) {
      return true;
    }
    for (; way != null; way = open.poll()) {
      for (CostPart.Edge own :
          settled.add(way.node) ? nodes.get((int) way.node).edges() : List.<CostPart.Edge>of()) {
        if (edge.need().containsAll(own.need())) {
          Way next = new Way(own.head(), way.cost.add(own.cost()));
          if (arrives.test(next)) {
            return true;
          }
          open.add(next);
        }
      }
    }
    return false;
  }
}
