package org.tokenjump.check.certificate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Unit propagation on clauses, and on pairs of variables that exclude each other. Variable v is
 * true as the literal 2v, and false as 2v + 1. A clause watches its first two literals.
 */
final class Propagation {
  /** Gives the variables that cannot be true together with one. */
  interface Exclusions {
    /** Stops, and returns false, as soon as the test does. */
    boolean allMatch(int variable, IntPredicate test);
  }

  private final Exclusions exclusions;
  private final boolean[] holds;
  private final List<List<int[]>> watching = new ArrayList<>();
  private final IntArrayList trail = new IntArrayList();

  @SuppressWarnings("UnnecessaryLambda") // The innermost loop must not make an object each time.
  private final IntPredicate setFalse = variable -> set(2 * variable + 1);

  /** Whether the clauses contradict each other while nothing is supposed. */
  private boolean refuted;

  Propagation(int variables, Exclusions exclusions) {
    this.exclusions = exclusions;
    this.holds = new boolean[2 * variables];
    IntStream.range(0, holds.length).forEach(literal -> watching.add(new ArrayList<>(0)));
  }

  boolean isFalse(int variable) {
    return holds[2 * variable + 1];
  }

  /**
   * Adds a clause that every state satisfies, while nothing is supposed. Returns what is kept of
   * it.
   */
  int[] add(int[] clause) {
    int[] open = Arrays.stream(clause).filter(literal -> !holds[literal ^ 1]).distinct().toArray();
    if (open.length <= 1) {
      refuted |= open.length == 0 || !assume(open);
    } else {
      watching.get(open[0]).add(open);
      watching.get(open[1]).add(open);
    }
    return open;
  }

  /** Drops a clause that {@link #add} has returned, which only saves time. */
  void forget(int[] clause) {
    for (int i = 0; i < 2 && clause.length > 1; i++) {
      watching.get(clause[i]).remove(clause);
    }
  }

  /**
   * Whether the literals lead to a contradiction, or else to where the test holds. They are taken
   * back afterwards.
   */
  boolean refutesOr(int[] literals, BooleanSupplier test) {
    int mark = trail.size();
    boolean result = refuted || !assume(literals) || test.getAsBoolean();
    while (trail.size() > mark) {
      holds[trail.popInt()] = false;
    }
    return result;
  }

  private boolean assume(int[] literals) {
    int next = trail.size();
    boolean possible = Arrays.stream(literals).allMatch(this::set);
    for (; possible && next < trail.size(); next++) {
      possible = follow(trail.getInt(next));
    }
    return possible;
  }

  private boolean set(int literal) {
    if (!holds[literal] && !holds[literal ^ 1]) {
      holds[literal] = true;
      trail.add(literal);
    }
    return holds[literal];
  }

  private boolean follow(int literal) {
    if (literal % 2 == 0 && !exclusions.allMatch(literal / 2, setFalse)) {
      return false;
    }
    List<int[]> clauses = watching.get(literal ^ 1);
    for (int i = clauses.size() - 1; i >= 0; i--) {
      int[] clause = clauses.get(i);
      clause[0] = clause[0] == (literal ^ 1) ? clause[1] : clause[0];
      clause[1] = literal ^ 1;
      int other = holds[clause[0]] ? clause.length : 2;
      while (other < clause.length && holds[clause[other] ^ 1]) {
        other++;
      }
      if (other < clause.length) {
        IntArrays.swap(clause, 1, other);
        watching.get(clause[1]).add(clause);
        clauses.set(i, clauses.get(clauses.size() - 1));
        clauses.remove(clauses.size() - 1);
      } else if (!set(clause[0])) {
        return false;
      }
    }
    return true;
  }
}
