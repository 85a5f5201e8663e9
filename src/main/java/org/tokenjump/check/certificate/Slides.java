package org.tokenjump.check.certificate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Subinstance;

/**
 * A NO under sliding: deletions, and then an invariant of slides, or else a proof that not even
 * jumps would do.
 */
record Slides(
    Statements in, Budget budget, BiFunction<Instance, ToIntFunction<String>, Proven> byJumps) {
  Proven check(Instance whole, ToIntFunction<String> vertexOf) {
    Subinstance part = Subinstance.whole(whole);
    while (in.is("pinned") || in.is("only") || in.is("cages")) {
      Instance rest = part.instance();
      int[] kept;
      if (in.is("cages")) {
        CagedTokens cages = new CagedTokens(in, rest, budget);
        if (cages.excludeOtherEnd()) {
          return cages.no().on(part.vertices());
        }
        kept = cages.withoutShut();
      } else {
        kept = in.is("pinned") ? awayFromPinned(in, rest) : only(rest);
        in.next();
      }
      part = part.lift(Subinstance.of(rest, kept));
      in.nameVertices(within(part, vertexOf));
    }
    Proven proven =
        switch (in.keyword()) {
          case "rigid" -> rigid(part.instance());
          case "unequal" -> unequal(part.instance());
          case "slides" -> reach(in.from(part.instance()));
          default -> byJumps.apply(part.instance(), within(part, vertexOf));
        };
    return proven.on(part.vertices());
  }

  private static ToIntFunction<String> within(Subinstance part, ToIntFunction<String> vertexOf) {
    return label -> Arrays.binarySearch(part.vertices(), vertexOf.applyAsInt(label));
  }

  static int[] awayFromPinned(Statements in, Instance instance) {
    int[] tokens = in.vertices();
    in.require(
        holds(instance.start(), tokens) && holds(instance.target(), tokens),
        "both ends must have all these vertices");
    BitSet gone = lockedAround(in, instance.graph(), tokens);
    return IntStream.range(0, instance.graph().vertexCount()).filter(v -> !gone.get(v)).toArray();
  }

  private int[] only(Instance instance) {
    int[] part = closedPart(instance.graph());
    in.require(
        Deletions.count(instance.start(), part) == Deletions.count(instance.target(), part),
        "the two ends have different numbers of tokens here");
    return part;
  }

  private Proven rigid(Instance instance) {
    int[] tokens = in.vertices();
    in.require(
        holds(instance.start(), tokens) != holds(instance.target(), tokens),
        "just one end must have all these vertices");
    lockedAround(in, instance.graph(), tokens);
    in.next();
    return Proven.no(ClosedSets.bitsOf(tokens), new BitSet());
  }

  private Proven unequal(Instance instance) {
    int[] part = closedPart(instance.graph());
    in.require(
        Deletions.count(instance.start(), part) != Deletions.count(instance.target(), part),
        "the two ends have the same number of tokens here");
    in.next();
    return Proven.no(new BitSet(), ClosedSets.bitsOf(part));
  }

  /** Lists all that one end reaches. */
  private Proven reach(Instance instance) {
    Graph graph = instance.graph();
    Set<IntList> seen = new HashSet<>(List.of(IntArrayList.wrap(instance.start())));
    Deque<int[]> open = new ArrayDeque<>(List.of(instance.start()));
    BitSet always = ClosedSets.bitsOf(instance.start());
    while (!open.isEmpty()) {
      budget.check();
      int[] state = open.remove();
      in.require(!Arrays.equals(state, instance.target()), "slides lead to the other end");
      for (int i = 0; i < state.length; i++) {
        for (int to : graph.neighbours(state[i])) {
          if (Deletions.count(state, graph.neighbours(to)) == 1) {
            int[] next = state.clone();
            next[i] = to;
            Arrays.sort(next);
            always.clear(state[i]);
            if (seen.add(IntArrayList.wrap(next))) {
              budget.reserve(96 + 4L * next.length);
              open.add(next);
            }
          }
        }
      }
    }
    in.next();
    return Proven.no(always, new BitSet());
  }

  /**
   * Confirms that none of these tokens can be the first to slide. Returns them with their
   * neighbours.
   */
  private static BitSet lockedAround(Statements in, Graph graph, int[] tokens) {
    BitSet once = new BitSet();
    BitSet twice = new BitSet();
    for (int token : tokens) {
      for (int neighbour : graph.neighbours(token)) {
        (once.get(neighbour) ? twice : once).set(neighbour);
      }
    }
    in.require(once.equals(twice), "a vertex is beside just one of these tokens");
    Arrays.stream(tokens).forEach(once::set);
    return once;
  }

  private int[] closedPart(Graph graph) {
    BitSet part = ClosedSets.bitsOf(in.vertices());
    in.require(
        part.stream().allMatch(v -> Arrays.stream(graph.neighbours(v)).allMatch(part::get)),
        "an edge leads out of these vertices");
    return part.stream().toArray();
  }

  private static boolean holds(int[] end, int[] vertices) {
    return Deletions.count(end, vertices) == vertices.length;
  }
}
