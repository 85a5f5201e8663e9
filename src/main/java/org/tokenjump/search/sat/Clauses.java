package org.tokenjump.search.sat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The clauses of a formula, and the literals that are assigned, with unit propagation. Variable v
 * is true as the literal 2v, and false as 2v + 1. A clause of two is kept as two implications. A
 * longer one watches its first two literals.
 */
final class Clauses {
  /**
   * This is the reason of a decision, and of what holds at level 0. A negative one is the
   * complement of the other literal of a clause of two, and any other the number of a clause.
   */
  static final int NO_REASON = Integer.MAX_VALUE;

  final int[] literals;
  final int[] level;
  final int[] reason;
  int size;

  /** A clause that is forgotten is empty. */
  final List<int[]> longer = new ArrayList<>();

  /** This has where each decision level begins. */
  final IntArrayList decisions = new IntArrayList();

  long work;

  private final boolean[] holds;

  /**
   * For each literal, these have those that it implies, and the clauses that watch it, each with a
   * literal that may satisfy it. A list begins with its length.
   */
  private final int[][] implied;

  private final int[][] watching;
  private int propagated;

  Clauses(int variables) {
    this.literals = new int[variables];
    this.level = new int[variables];
    this.reason = new int[variables];
    this.holds = new boolean[2 * variables];
    this.implied = new int[2 * variables][];
    this.watching = new int[2 * variables][];
    int[] empty = {1};
    Arrays.fill(implied, empty);
    Arrays.fill(watching, empty);
  }

  boolean holds(int literal) {
    return holds[literal];
  }

  boolean isOpen(int variable) {
    return !holds[2 * variable] && !holds[2 * variable + 1];
  }

  /** Returns the reason for which the clause implies its first literal. It has two or more. */
  int add(int[] clause) {
    if (clause.length == 2) {
      append(implied, clause[0] ^ 1, clause[1]);
      append(implied, clause[1] ^ 1, clause[0]);
      return ~clause[1];
    }
    watch(clause[0], longer.size(), clause[1]);
    watch(clause[1], longer.size(), clause[0]);
    longer.add(clause);
    return longer.size() - 1;
  }

  void assign(int literal, int why) {
    holds[literal] = true;
    level[literal >> 1] = decisions.size();
    reason[literal >> 1] = why;
    literals[size++] = literal;
  }

  /** Takes back the last literal, and returns it. */
  int pop() {
    holds[literals[--size]] = false;
    propagated = Math.min(propagated, size);
    return literals[size];
  }

  /** Returns a clause whose literals are all false, if it comes to one. */
  int @Nullable [] propagate() {
    while (propagated < size) {
      int literal = literals[propagated++];
      int[] following = implied[literal];
      work += 24 + 2L * following[0];
      for (int i = 1; i < following[0]; i++) {
        int other = following[i];
        if (holds[other ^ 1]) {
          return new int[] {other, literal ^ 1};
        }
        if (!holds[other]) {
          assign(other, ~(literal ^ 1));
        }
      }
      int[] conflict = visitWatchers(literal ^ 1);
      if (conflict != null) {
        return conflict;
      }
    }
    return null;
  }

  private int @Nullable [] visitWatchers(int failed) {
    int[] list = watching[failed];
    int[] conflict = null;
    int kept = 1;
    work += list[0];
    for (int i = 1; i < list[0]; i += 2) {
      int satisfying = list[i + 1];
      if (conflict == null && !holds[satisfying]) {
        int[] clause = longer.get(list[i]);
        if (clause.length == 0 || movesWatch(clause, list[i], failed)) {
          continue;
        }
        satisfying = clause[0];
        if (holds[satisfying ^ 1]) {
          conflict = clause;
        } else if (!holds[satisfying]) {
          assign(satisfying, list[i]);
        }
      }
      list[kept++] = list[i];
      list[kept++] = satisfying;
    }
    list[0] = kept;
    return conflict;
  }

  /**
   * Puts the other watched literal first. Unless that holds, it looks for one to watch in place of
   * the failed one.
   */
  private boolean movesWatch(int[] clause, int number, int failed) {
    clause[0] ^= clause[1] ^ failed;
    clause[1] = failed;
    work += 16;
    for (int i = 2; i < clause.length && !holds[clause[0]]; i++) {
      if (!holds[clause[i] ^ 1]) {
        clause[1] = clause[i];
        clause[i] = failed;
        watch(clause[1], number, clause[0]);
        work += i;
        return true;
      }
    }
    return false;
  }

  private void watch(int literal, int clause, int satisfying) {
    append(watching, literal, clause);
    append(watching, literal, satisfying);
  }

  private static void append(int[][] lists, int literal, int value) {
    int length = lists[literal][0];
    if (length == lists[literal].length) {
      lists[literal] = Arrays.copyOf(lists[literal], 2 * length + 3);
    }
    lists[literal][lists[literal][0]++] = value;
  }
}
