package org.tokenjump.kernel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Subgraph;

/**
 * Steps 1 and 2: k independent vertices, each of which sees at most one start and one target
 * vertex. All tokens can gather on them and leave for the target (Lemmas 1 and 3 of the paper).
 *
 * @param gates the terminals that the buffer is adjacent to
 */
public record Buffer(long[] vertices, long[] gates) implements Serializable {
  public static final String STEP_1 = "step-1";

  /** Looks for a buffer by greedy choice, then by branching where one is known to exist. */
  static Optional<Buffer> within(
      Subgraph sample, long[] gates, int tokens, BooleanSupplier mustExist, Budget budget) {
    int[] greedy = IndependentSets.greedy(sample.graph());
    Optional<int[]> found = Optional.empty();
    if (greedy.length >= tokens) {
      found = Optional.of(Arrays.copyOf(greedy, tokens));
    } else if (mustExist.getAsBoolean()) {
      found = IndependentSets.exact(sample.graph(), tokens, budget);
    }
    return found.map(vertices -> new Buffer(sample.keysOf(vertices), gates));
  }

  /**
   * Looks, by greedy choice, for a buffer among so many members of several classes. Each class must
   * admit one.
   */
  static Optional<Buffer> across(
      List<Partition.PatternClass> classes, GraphFacts facts, int tokens, int most) {
    long[] members =
        classes.stream()
            .flatMapToLong(own -> Arrays.stream(own.sample()))
            .limit(most)
            .sorted()
            .toArray();
    long[] gates =
        Subgraph.union(
            classes.stream().map(Partition.PatternClass::pattern).toArray(long[][]::new));
    return members.length < tokens
        ? Optional.empty()
        : within(
            facts.induced(List.of(members)).get(0), gates, tokens, () -> false, Budget.unlimited());
  }

  public String step() {
    return gates.length == 0 ? STEP_1 : "step-2";
  }

  /** The token on a gate leaves first and arrives last. Tokens already in place stay. */
  MoveList route(Subgraph kernel, Instance instance) {
    int[] gateVertices = kernel.indicesOf(gates);
    Ends ends = Ends.of(instance, kernel);
    if (!ends.admitsBuffer(gates)) {
      return throughManyGates(kernel.indicesOf(vertices), instance);
    }
    IntArrayList leaving = gateFirst(gateVertices, instance.start(), instance.leaving());
    IntArrayList arriving = gateFirst(gateVertices, instance.target(), instance.arriving());
    int[] parking = kernel.indicesOf(vertices);
    MoveList.Builder moves = new MoveList.Builder();
    if (instance.misplaced() > 0) {
      // The last token to leave has nobody in its way, and so skips the buffer. It is never the one
      // on a gate unless it is alone, and then nothing is parked beside its destination.
      int last = leaving.size() - 1;
      for (int i = 0; i < last; i++) {
        moves.move(leaving.getInt(i), parking[i]);
      }
      moves.move(leaving.getInt(last), arriving.getInt(last));
      for (int i = last - 1; i >= 0; i--) {
        moves.move(parking[i], arriving.getInt(i));
      }
    }
    return moves.build();
  }

  /** Tokens that are in place stay there, if enough of the buffer is clear of them. */
  private static MoveList throughManyGates(int[] buffer, Instance instance) {
    Graph graph = instance.graph();
    int[] leaving = instance.leaving();
    int[] clear =
        Arrays.stream(buffer)
            .filter(
                vertex ->
                    neighboursAmong(graph, vertex, instance.start()).count()
                        == neighboursAmong(graph, vertex, leaving).count())
            .limit(leaving.length)
            .toArray();
    boolean allMove = clear.length < leaving.length;
    int[] used = allMove ? buffer : clear;
    MoveList.Builder moves = new MoveList.Builder();
    gather(graph, allMove ? instance.start() : leaving, used).forEach(moves);
    gather(graph, allMove ? instance.target() : instance.arriving(), used)
        .reversed()
        .forEach(moves);
    return moves.build();
  }

  /**
   * Each gate goes to a vertex that only it blocks. After that no token is beside the buffer, and
   * the others follow.
   */
  private static MoveList gather(Graph graph, int[] tokens, int[] buffer) {
    IntLinkedOpenHashSet waiting = new IntLinkedOpenHashSet(tokens);
    IntArrayList unfilled = new IntArrayList();
    MoveList.Builder moves = new MoveList.Builder();
    for (int vertex : buffer) {
      neighboursAmong(graph, vertex, tokens)
          .filter(waiting::remove)
          .findFirst()
          .ifPresentOrElse(gate -> moves.move(gate, vertex), () -> unfilled.add(vertex));
    }
    unfilled.forEach(vertex -> moves.move(waiting.removeFirstInt(), vertex));
    return moves.build();
  }

  private static IntStream neighboursAmong(Graph graph, int vertex, int[] ascending) {
    return Arrays.stream(graph.neighbours(vertex))
        .filter(other -> Arrays.binarySearch(ascending, other) >= 0);
  }

  private static IntArrayList gateFirst(int[] gates, int[] end, int[] misplaced) {
    IntArrayList order = new IntArrayList(misplaced);
    for (int gate : gates) {
      if (Arrays.binarySearch(end, gate) >= 0) {
        order.rem(gate);
        order.add(0, gate);
      }
    }
    return order;
  }
}
