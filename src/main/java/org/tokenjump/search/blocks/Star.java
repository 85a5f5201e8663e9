package org.tokenjump.search.blocks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.tokenjump.search.blocks.CostGraph.Edge;
import org.tokenjump.search.engine.Bits;

/**
 * The parts that a contraction has left, as a centre and its leaves. No two leaves touch, so what a
 * leaf can do depends on the centre alone. Parts go by their number here, and the centre comes
 * first.
 */
final class Star {
  /** One part takes one edge. */
  record Leg(CostGraph part, Edge edge) {}

  /** How a part's needs bear on one of its neighbours. */
  private record Contact(
      int neighbour, UnaryOperator<long[]> projection, IdentityHashMap<Edge, long[]> needs) {}

  private final List<CostGraph> parts;
  private final int centreSize;
  private final List<List<Contact>> contacts;

  /** The parts with the fewest neighbours become leaves. */
  Star(Collection<Merges.Open<CostGraph>> open) {
    Set<Merges.Open<CostGraph>> leaves = new LinkedHashSet<>();
    List<Merges.Open<CostGraph>> all = new ArrayList<>();
    for (Merges.Open<CostGraph> part :
        open.stream()
            .sorted(
                Comparator.<Merges.Open<CostGraph>>comparingInt(each -> each.neighbours.size())
                    .thenComparingLong(each -> each.colour))
            .toList()) {
      (Collections.disjoint(leaves, part.neighbours) ? leaves : all).add(part);
    }
    this.centreSize = all.size();
    all.addAll(leaves);
    Map<Merges.Open<CostGraph>, Integer> numbers = new HashMap<>();
    all.forEach(part -> numbers.put(part, numbers.size()));
    this.parts = all.stream().map(each -> each.part).toList();
    this.contacts =
        all.stream()
            .map(
                own ->
                    own.neighbours.stream()
                        .map(
                            other ->
                                new Contact(
                                    requireNonNull(numbers.get(other)),
                                    Border.projection(
                                        own.part.border().outside(), other.part.border().inside()),
                                    new IdentityHashMap<>()))
                        .toList())
            .toList();
  }

  List<CostGraph> parts() {
    return parts;
  }

  int centreSize() {
    return centreSize;
  }

  /** Whether the part may take the edge while those of the centre are at these nodes. */
  boolean centreAllows(int part, Edge edge, int[] centre) {
    for (Contact contact : contacts.get(part)) {
      if (contact.neighbour < centreSize && blocks(contact, edge, centre[contact.neighbour])) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns each leaf beside a part of the centre, with a test for the nodes where it is in the way
   * of the edge.
   */
  Map<Integer, IntPredicate> leavesBeside(int part, Edge edge) {
    Map<Integer, IntPredicate> leaves = new LinkedHashMap<>();
    for (Contact contact : contacts.get(part)) {
      if (contact.neighbour >= centreSize) {
        leaves.put(contact.neighbour, node -> blocks(contact, edge, node));
      }
    }
    return leaves;
  }

  private boolean blocks(Contact contact, Edge edge, int node) {
    return Bits.meet(
        contact.needs.computeIfAbsent(edge, same -> contact.projection.apply(same.need())),
        parts.get(contact.neighbour).nodes().get(node).occupied());
  }
}
