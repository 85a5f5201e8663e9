package org.tokenjump.search.independence;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Graph;

/**
 * Exact search for large independent sets with quotas on disjoint groups of vertices: exactly so
 * many in group 0, and at most so many in each other one. The groups are pinned while the rest is
 * peeled away. A largest set that ignores the quotas is the bound, and a quota that it misses gives
 * the vertex to branch on.
 */
public final class QuotaSets {
  /** The group of a vertex that is in none. */
  public static final int FREE = -1;

  /** A graph with the group of each vertex, the quota of each group, and the size that is asked. */
  public record Subproblem(Graph graph, int[] groupOf, int[] quota, int size) {}

  /** Takes a set, and says whether it wants more. */
  public interface Receiver {
    boolean take(BitSet set);
  }

  private final LargestSets sets;
  private final Effort effort;

  public QuotaSets(LargestSets sets) {
    this.sets = sets;
    this.effort = sets.effort();
  }

  /**
   * Passes on sets that meet the quotas and have at least the size, while the receiver wants more.
   * If there is any such set, it passes on one. Under a quota of 1 it passes on one for each vertex
   * of group 0 that is in any; those with lower numbers should lie near each other.
   */
  public void forEach(Subproblem question, Receiver receiver) throws Effort.Spent {
    int[] asked = membersOfAsked(question);
    if (question.quota()[0] == 1) {
      halve(question, asked, 0, asked.length, receiver);
      return;
    }
    BitSet found = search(question, reducible(question));
    if (found != null) {
      receiver.take(found);
    }
  }

  /**
   * Keeps a range of the asked group. The fewer are pinned, the more peels away for all of them.
   */
  private boolean halve(Subproblem question, int[] asked, int begin, int end, Receiver receiver)
      throws Effort.Spent {
    if (end - begin <= 1) {
      BitSet found = end == begin ? null : including(question, asked[begin]);
      return found == null || receiver.take(found);
    }
    ReducibleGraph reducible = reducible(question);
    for (int i = 0; i < asked.length; i++) {
      if (i < begin || i >= end) {
        reducible.delete(asked[i]);
      }
    }
    Core core = reducible.core();
    Subproblem rest = restOf(question, core);
    int[] kept = membersOfAsked(rest);
    Receiver lifting = set -> receiver.take(core.lift(set));
    effort.descend(rest.graph());
    try {
      return halve(rest, kept, 0, kept.length / 2, lifting)
          && halve(rest, kept, kept.length / 2, kept.length, lifting);
    } finally {
      effort.ascend(rest.graph());
    }
  }

  private @Nullable BitSet including(Subproblem question, int vertex) throws Effort.Spent {
    int[] quota = question.quota().clone();
    quota[question.groupOf()[vertex]]--;
    Subproblem rest = new Subproblem(question.graph(), question.groupOf(), quota, question.size());
    return search(rest, reducible(rest).take(vertex));
  }

  private @Nullable BitSet search(Subproblem question, ReducibleGraph reducible)
      throws Effort.Spent {
    Core core = reducible.core();
    Subproblem rest = restOf(question, core);
    if (membersOfAsked(rest).length < rest.quota()[0]) {
      return null;
    }
    BitSet set = sets.find(rest.graph(), rest.size());
    int pivot = set == null ? -1 : pivotAgainst(rest, set);
    if (set != null && pivot >= 0) {
      set = branch(rest, pivot, !set.get(pivot));
    }
    return set == null ? null : core.lift(set);
  }

  private @Nullable BitSet branch(Subproblem question, int pivot, boolean includeFirst)
      throws Effort.Spent {
    effort.descend(question.graph());
    try {
      BitSet set = decide(question, pivot, includeFirst);
      return set != null ? set : decide(question, pivot, !includeFirst);
    } finally {
      effort.ascend(question.graph());
    }
  }

  private @Nullable BitSet decide(Subproblem question, int pivot, boolean include)
      throws Effort.Spent {
    return include
        ? including(question, pivot)
        : search(question, reducible(question).delete(pivot));
  }

  /** A vertex whose change would bring the set nearer to a quota, or -1 if it meets them all. */
  private static int pivotAgainst(Subproblem question, BitSet set) {
    int[] groupOf = question.groupOf();
    int[] room = question.quota().clone();
    set.stream().filter(v -> groupOf[v] != FREE).forEach(v -> room[groupOf[v]]--);
    int group = room[0] != 0 ? 0 : firstNegative(room);
    int pivot = -1;
    for (int v = 0; v < groupOf.length && group != FREE; v++) {
      if (groupOf[v] == group
          && set.get(v) == (room[group] < 0)
          && (pivot < 0 || question.graph().degree(v) > question.graph().degree(pivot))) {
        pivot = v;
      }
    }
    return pivot;
  }

  private static int firstNegative(int[] room) {
    return IntStream.range(0, room.length).filter(i -> room[i] < 0).findFirst().orElse(FREE);
  }

  /** Groups with no quota left are deleted, and the others pinned. */
  private ReducibleGraph reducible(Subproblem question) {
    BitSet pinned = new BitSet();
    for (int v = 0; v < question.groupOf().length; v++) {
      if (question.groupOf()[v] != FREE) {
        pinned.set(v);
      }
    }
    ReducibleGraph reducible = new ReducibleGraph(question.graph(), pinned, effort);
    pinned.stream()
        .filter(v -> question.quota()[question.groupOf()[v]] == 0)
        .forEach(reducible::delete);
    return reducible;
  }

  private static Subproblem restOf(Subproblem question, Core core) {
    return new Subproblem(
        core.graph(),
        core.restrict(question.groupOf()),
        question.quota(),
        question.size() - core.gain());
  }

  private static int[] membersOfAsked(Subproblem question) {
    return IntStream.range(0, question.groupOf().length)
        .filter(v -> question.groupOf()[v] == 0)
        .toArray();
  }
}
