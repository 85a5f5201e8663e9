package org.tokenjump.report;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Move;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Problem;

/**
 * The moves of a plan as those who carry it out need them: which are temporary, which are linked,
 * and what each waits for.
 */
final class WorkList {
  /** This stands for a vertex that is not known, as the instance is not at hand. */
  static final int UNKNOWN = -1;

  /**
   * A line of the list.
   *
   * @param vertex the one that changes its colour; or that a token goes to, or else leaves
   * @param group the number of its linked group, or 0 if no other move is linked with it
   * @param waits ascending by step
   */
  record Entry(
      MoveRows.Numbered numbered, int vertex, boolean temporary, long group, List<Wait> waits) {}

  /** A vertex that stood in the way, and the step at which it last gave way. */
  record Wait(int vertex, long step) {}

  private final Solved solved;
  private final Consumer<Entry> sink;
  private final Object2LongOpenHashMap<String> lastStepOf = new Object2LongOpenHashMap<>();

  /** This has the last step of an earlier phase that left each position. */
  private final Int2LongOpenHashMap leftAt = new Int2LongOpenHashMap();

  private final List<MoveRows.Numbered> phase = new ArrayList<>();
  private long groups;

  private WorkList(Solved solved, Consumer<Entry> sink) {
    this.solved = solved;
    this.sink = sink;
  }

  /**
   * Streams the list, and holds one phase at a time. Without the instance, it has no groups and no
   * waits.
   */
  static void forEach(Solved solved, Consumer<Entry> sink) {
    WorkList list = new WorkList(solved, sink);
    list.forEachMove(list::noteStep);
    list.forEachMove(list::add);
    list.endPhase();
  }

  private void forEachMove(Consumer<MoveRows.Numbered> action) {
    MoveRows.forEach(solved.result().decision(), solved.files(), solved.rule(), action);
  }

  private void noteStep(MoveRows.Numbered numbered) {
    Move move = numbered.move();
    lastStepOf.put(subjectOf(move), numbered.step());
    if (move.vertex() == null && move.from() != null) {
      lastStepOf.put(move.from().toString(), numbered.step());
    }
  }

  private static String subjectOf(Move move) {
    return String.valueOf(
        move.vertex() != null ? move.vertex() : move.to() != null ? move.to() : move.from());
  }

  /** A parked token always comes back, if perhaps to another vertex. */
  private boolean isTemporary(MoveRows.Numbered numbered) {
    Move move = numbered.move();
    return lastStepOf.getLong(subjectOf(move)) > numbered.step()
        || (move.vertex() == null && move.to() == null && !solved.rule().changesTokenCount());
  }

  private void add(MoveRows.Numbered numbered) {
    if (!phase.isEmpty() && phase.get(0).phase() != numbered.phase()) {
      endPhase();
    }
    phase.add(numbered);
  }

  private void endPhase() {
    NamedInstance named = solved.named();
    if (named == null) {
      phase.forEach(move -> sink.accept(new Entry(move, UNKNOWN, isTemporary(move), 0, List.of())));
    } else {
      emitPhase(
          named.instance(),
          positions(Move::source, named.ids()),
          positions(Move::destination, named.ids()));
    }
    phase.clear();
  }

  /** A side that is off the graph is negative. */
  private int[] positions(Function<Move, @Nullable String> side, VertexIds ids) {
    int[] positions = new int[phase.size()];
    for (int i = 0; i < positions.length; i++) {
      String label = side.apply(phase.get(i).move());
      positions[i] = label == null ? Moves.NOWHERE : Math.max(Moves.NOWHERE, ids.indexOf(label));
    }
    return positions;
  }

  private void emitPhase(Problem problem, int[] from, int[] to) {
    long[] groupOf =
        solved.rule().terms().together() > 1
            ? linkedGroups(problem, from, to)
            : new long[from.length];
    for (int i = 0; i < from.length; i++) {
      int position = solved.rule().hasColours() || to[i] < 0 ? Math.max(from[i], to[i]) : to[i];
      sink.accept(
          new Entry(
              phase.get(i),
              position < 0 ? UNKNOWN : problem.vertexOf(position),
              isTemporary(phase.get(i)),
              groupOf[i],
              to[i] < 0 ? List.of() : waitsOf(problem, from[i], to[i])));
    }
    for (int i = 0; i < from.length; i++) {
      leftAt.put(from[i], phase.get(i).step());
    }
  }

  private List<Wait> waitsOf(Problem problem, int from, int to) {
    Int2LongOpenHashMap latest = new Int2LongOpenHashMap(0);
    IntConsumer note =
        position -> {
          if (position != from && leftAt.containsKey(position)) {
            latest.mergeLong(problem.vertexOf(position), leftAt.get(position), Math::max);
          }
        };
    problem.forEachConflict(to, note);
    if (!solved.rule().hasColours()) {
      note.accept(to);
    }
    return latest.int2LongEntrySet().stream()
        .map(left -> new Wait(left.getIntKey(), left.getLongValue()))
        .sorted(Comparator.comparingLong(Wait::step))
        .toList();
  }

  /** Two moves are linked if one lands in a clash with the colour that the other leaves. */
  private long[] linkedGroups(Problem problem, int[] from, int[] to) {
    Int2IntOpenHashMap leaving = new Int2IntOpenHashMap();
    IntStream.range(0, from.length).forEach(move -> leaving.put(from[move], move));
    GraphBuilder links = new GraphBuilder();
    IntStream.range(0, to.length)
        .filter(move -> to[move] >= 0)
        .forEach(
            move ->
                problem.forEachConflict(
                    to[move],
                    position -> {
                      if (leaving.getOrDefault(position, move) != move) {
                        links.add(move, leaving.get(position));
                      }
                    }));
    long[] groupOf = new long[from.length];
    for (int[] group : links.build(from.length).components()) {
      if (group.length > 1) {
        groups++;
        Arrays.stream(group).forEach(move -> groupOf[move] = groups);
      }
    }
    return groupOf;
  }
}
