package org.tokenjump.solver;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Cost;
import org.tokenjump.model.Moves;
import org.tokenjump.solver.internal.Answer;

/**
 * The answer to one instance.
 *
 * @param <V> the type of the vertices
 */
public final class Solution<V> implements Serializable {
  private static final long serialVersionUID = 1;

  /** Whether the start can become the target. */
  public enum Verdict {
    /** It can. */
    YES,
    /** It cannot, by an exhaustive argument. */
    NO,
    /** A limit was reached first. */
    UNKNOWN,
    /** The instance is invalid. Only bulk solving on Spark reports this; single calls throw. */
    ERROR
  }

  /**
   * One token jumps or slides, is added or removed, or is parked or brought back.
   *
   * @param from the vertex that it leaves; null if it is added or brought back
   * @param to the vertex that it lands on; null if it is removed or parked
   * @param <V> the type of the vertices
   */
  public record Move<V>(@Nullable V from, @Nullable V to) implements Serializable {}

  private final Answer<V> answer;

  /** Internal: not part of the API, as its parameter's type is not. */
  public Solution(Answer<V> answer) {
    this.answer = answer;
  }

  /** Returns the verdict. */
  public Verdict verdict() {
    return Verdict.valueOf(answer.verdict().name());
  }

  /**
   * Returns the moves of a YES, which were replayed on the graph; otherwise no moves.
   *
   * @throws IllegalStateException if the sequence is longer than {@link SolverOptions#maxMoves()}
   */
  public List<Move<V>> moves() {
    if (verdict() == Verdict.YES && !answer.reason().isEmpty()) {
      throw new IllegalStateException(answer.reason());
    }
    return new AbstractList<>() {
      @Override
      public Move<V> get(int index) {
        Objects.checkIndex(index, size());
        return new Move<>(vertex(answer.moves().from(index)), vertex(answer.moves().to(index)));
      }

      @Override
      public int size() {
        return answer.moves().size();
      }
    };
  }

  private @Nullable V vertex(int position) {
    return position == Moves.NOWHERE ? null : answer.vertices().get(position);
  }

  /**
   * Returns the moves of a YES in their phases, each of which is legal in every order. Without
   * {@link SolverOptions#withPhases}, each move is a phase.
   *
   * @throws IllegalStateException as {@link #moves()} does
   */
  public List<List<Move<V>>> phases() {
    List<Move<V>> moves = moves();
    int[] sizes = answer.plannedOrNone().phaseSizes();
    List<List<Move<V>>> phases = new ArrayList<>();
    for (int first = 0; first < moves.size(); ) {
      int end = first + (sizes == null ? 1 : sizes[phases.size()]);
      phases.add(moves.subList(first, end));
      first = end;
    }
    return Collections.unmodifiableList(phases);
  }

  /**
   * Returns a proven lower bound on the number of phases, which is 0 unless they were asked for.
   */
  public int phasesBound() {
    return answer.plannedOrNone().phasesBound();
  }

  /** Returns the most tokens that wait off the graph at once in the moves of a YES. */
  public int parking() {
    return answer.plannedOrNone().parking();
  }

  /**
   * Returns a proven lower bound on the tokens that must wait at once, which is 0 unless parking
   * was asked for.
   */
  public int parkingBound() {
    return answer.plannedOrNone().parkingBound();
  }

  /**
   * Returns the sum of the costs of the moves, under {@link SolverOptions#withCost}; otherwise 0.
   */
  public long cost() {
    return answer.plannedOrNone().figure(Cost.PRICE)[0];
  }

  /** Returns a proven lower bound on {@link #cost}. */
  public long costBound() {
    return answer.plannedOrNone().figure(Cost.PRICE)[1];
  }

  /**
   * Returns the most moves that are made at one instant, under {@link SolverOptions#withTogether};
   * otherwise 0.
   */
  public long together() {
    return answer.plannedOrNone().figure(Cost.TOGETHER)[0];
  }

  /** Returns a proven lower bound on {@link #together}. */
  public long togetherBound() {
    return answer.plannedOrNone().figure(Cost.TOGETHER)[1];
  }

  /**
   * Returns how many vertices of a change-over ever park, or their cost, under the least or the
   * total parking; otherwise 0.
   */
  public long parked() {
    return answer.plannedOrNone().figure(Cost.PARKED)[0];
  }

  /** Returns a proven lower bound on {@link #parked}. */
  public long parkedBound() {
    return answer.plannedOrNone().figure(Cost.PARKED)[1];
  }

  /**
   * Returns the vertices that are to blame for a NO, under {@link SolverOptions#withExplain};
   * otherwise none. Those of a change-over come with their first colours.
   */
  public List<V> obstacle() {
    return verdict() == Verdict.NO ? answer.plannedOrNone().named() : List.of();
  }

  /**
   * Returns the vertices on which the ends of an UNKNOWN still differ, under {@link
   * SolverOptions#withExplain}; otherwise none.
   */
  public List<V> differing() {
    return verdict() == Verdict.UNKNOWN ? answer.plannedOrNone().named() : List.of();
  }

  /** Returns the number of moves of a YES, even if they are too many to list. */
  public Optional<BigInteger> length() {
    return verdict() == Verdict.YES ? Optional.of(answer.length()) : Optional.empty();
  }

  /**
   * Returns a proven lower bound on the length of every sequence, or {@link Long#MAX_VALUE} if it
   * is higher.
   */
  public long lowerBound() {
    return answer.lowerBound();
  }

  /** Returns whether the sequence is proven to be a shortest one. */
  public boolean optimal() {
    return length()
        .equals(
            Optional.of(
                Objects.requireNonNullElse(answer.wholeBound(), BigInteger.valueOf(lowerBound()))));
  }

  /**
   * Returns the cause of an UNKNOWN, an ERROR, or a YES without its moves; or the explanation of a
   * NO.
   */
  public Optional<String> reason() {
    return Optional.of(answer.reason()).filter(text -> !text.isEmpty());
  }

  /**
   * Returns the text of the certificate, if {@link SolverOptions#withCertify} asked for one and it
   * could be made. Vertices go by their {@code toString()} there.
   */
  public Optional<String> certificate() {
    return Optional.ofNullable(answer.certificate());
  }

  /**
   * Returns why a certificate that was asked for, or the proof of one of its bounds, could not be
   * made.
   */
  public Optional<String> noCertificate() {
    return Optional.ofNullable(answer.noCertificate());
  }

  @Override
  public String toString() {
    return verdict()
        + length().map(count -> " in " + count + " moves").orElse("")
        + reason().map(": "::concat).orElse("");
  }
}
