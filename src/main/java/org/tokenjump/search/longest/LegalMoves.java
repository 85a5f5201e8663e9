package org.tokenjump.search.longest;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Rule;

/**
 * A state that keeps its legal moves listed, so that any of them can be had in constant time. A
 * recolouring comes here restated as jumping.
 */
final class LegalMoves {
  /** A list from which any member can be taken. */
  private static final class Pool {
    final IntArrayList members = new IntArrayList();

    /** Positions count from 1, and a vertex that is no member has 0. */
    final int[] position;

    Pool(int vertices) {
      position = new int[vertices];
    }

    boolean contains(int vertex) {
      return position[vertex] > 0;
    }

    void set(int vertex, boolean member) {
      if (member && !contains(vertex)) {
        members.add(vertex);
        position[vertex] = members.size();
      } else if (!member && contains(vertex)) {
        int last = members.popInt();
        if (last != vertex) {
          members.set(position[vertex] - 1, last);
          position[last] = position[vertex];
        }
        position[vertex] = 0;
      }
    }
  }

  private final Graph graph;
  private final Rule rule;
  private final Pool tokens;
  private final Pool free;

  /** The vertices with just one token beside them. */
  private final Pool shadowed;

  private final int[] blockers;

  /** The exclusive or of the tokens beside each vertex. */
  private final int[] beside;

  private long hash;
  private long work;

  LegalMoves(Graph graph, Rule rule, int[] start) {
    int n = graph.vertexCount();
    this.graph = graph;
    this.rule = rule;
    this.tokens = new Pool(n);
    this.free = new Pool(n);
    this.shadowed = new Pool(n);
    this.blockers = new int[n];
    this.beside = new int[n];
    IntStream.range(0, n).forEach(v -> free.set(v, true));
    Arrays.stream(start).forEach(token -> change(token, 1));
  }

  /** A move in one word. */
  static long move(int from, int to) {
    return (long) from << Integer.SIZE | Integer.toUnsignedLong(to);
  }

  static int from(long move) {
    return (int) (move >> Integer.SIZE);
  }

  static int to(long move) {
    return (int) move;
  }

  static long back(long move) {
    return Long.rotateLeft(move, Integer.SIZE);
  }

  /** What a move does to the hash, by exclusive or. */
  static long changeOf(long move) {
    return Moves.hashOf(from(move), to(move));
  }

  /** It tells states apart from each other, relative to the start. */
  long hash() {
    return hash;
  }

  long work() {
    return work;
  }

  long moveCount() {
    int k = tokens.members.size();
    return switch (rule.kind()) {
      case JUMP, RECOLOUR -> shadowed.members.size() + (long) k * free.members.size();
      case SLIDE -> shadowed.members.size();
      case ADD_REMOVE -> (long) free.members.size() + (k > rule.atLeast() ? k : 0);
    };
  }

  /** The order changes with each move that is played. */
  long moveAt(long index) {
    return switch (rule.kind()) {
      case JUMP, SLIDE, RECOLOUR -> jumpAt(index);
      case ADD_REMOVE ->
          index < free.members.size()
              ? move(Moves.NOWHERE, free.members.getInt((int) index))
              : move(tokens.members.getInt((int) index - free.members.size()), Moves.NOWHERE);
    };
  }

  /** The slides come first. */
  private long jumpAt(long index) {
    long jump = index - shadowed.members.size();
    if (jump < 0) {
      int to = shadowed.members.getInt((int) index);
      return move(beside[to], to);
    }
    int k = tokens.members.size();
    return move(tokens.members.getInt((int) (jump % k)), free.members.getInt((int) (jump / k)));
  }

  boolean allows(long move) {
    int from = from(move);
    int to = to(move);
    return switch (rule.kind()) {
      case JUMP, RECOLOUR ->
          tokens.contains(from) && (shadowed.contains(to) ? beside[to] == from : free.contains(to));
      case SLIDE -> shadowed.contains(to) && beside[to] == from;
      case ADD_REMOVE ->
          from == Moves.NOWHERE
              ? free.contains(to)
              : tokens.contains(from) && tokens.members.size() > rule.atLeast();
    };
  }

  void play(long move) {
    if (from(move) != Moves.NOWHERE) {
      change(from(move), -1);
    }
    if (to(move) != Moves.NOWHERE) {
      change(to(move), 1);
    }
    hash ^= changeOf(move);
  }

  private void change(int vertex, int by) {
    tokens.set(vertex, by > 0);
    free.set(vertex, by < 0);
    for (int neighbour : graph.neighbours(vertex)) {
      blockers[neighbour] += by;
      beside[neighbour] ^= vertex;
      if (blockers[neighbour] <= 2) {
        free.set(neighbour, blockers[neighbour] == 0);
        shadowed.set(neighbour, blockers[neighbour] == 1);
      }
    }
    work += 8 + 2L * graph.degree(vertex);
  }
}
