package org.tokenjump.search.sat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.search.engine.Marks;

/**
 * A SAT solver by conflict-driven clause learning, that can pause at any conflict. Its formulas are
 * mostly clauses of two, on which it is several times as fast as Sat4j. It alternates between
 * frequent restarts, which find refutations, and rare ones that steer to the longest assignment
 * without a conflict, which find models (Biere and Fleury, 2020).
 */
public final class ClauseLearning {
  private static final int FIRST_MODE = 1000;
  private static final int BETWEEN_RARE_RESTARTS = 256;
  private static final int LEAST_BETWEEN_RESTARTS = 50;
  private static final double DECAY = 0.94;
  private static final int BETWEEN_CLEANINGS = 1500;
  private static final int DEEPEST_MINIMISING = 100;

  /** A learned clause over at most so many levels is never forgotten. */
  private static final int GLUE = 3;

  /**
   * Hears what a refutation consists of. Each clause follows from those that are not forgotten by
   * unit propagation.
   */
  public interface Log {
    void learned(int[] clause);

    /** The learned clauses count from 0. */
    void forgotten(int number);
  }

  /** A learned clause that may be forgotten. */
  private record Lemma(int clause, int number, int levels) {}

  private final Clauses clauses;
  private final Activities activities;
  private final Log log;
  private final Budget budget;
  private final Marks seen;
  private final Marks needed;
  private final Marks levels;
  private final BitSet used = new BitSet();
  private final List<Lemma> lemmas = new ArrayList<>();
  private final IntArrayList learning = new IntArrayList();

  /** These have each variable's last literal, and that in the longest assignment of this mode. */
  private final int[] saved;

  private final int[] aimed;
  private int longest;
  private boolean isRefuted;
  private boolean restartsRarely;
  private int conflicts;
  private int modeEnds = FIRST_MODE;
  private int lastRestart;
  private int nextCleaning = BETWEEN_CLEANINGS;

  /** These are moving averages of the levels in a learned clause. */
  private double recentLevels;

  private double usualLevels;

  /** Variable v is true as the literal 2v, and false as 2v + 1. */
  public ClauseLearning(int variables, Log log, Budget budget) {
    budget.reserve(128L * variables);
    this.clauses = new Clauses(variables);
    this.activities = new Activities(variables);
    this.log = log;
    this.budget = budget;
    this.seen = new Marks(variables);
    this.needed = new Marks(variables);
    this.levels = new Marks(variables + 1);
    this.saved = IntStream.range(0, variables).map(variable -> 2 * variable + 1).toArray();
    this.aimed = saved.clone();
    clauses.work += 100L * variables;
  }

  /** All clauses come before the first search, and have no variable twice. */
  public void require(int... clause) {
    clauses.work += 40;
    budget.reserve(16 + 4L * clause.length);
    if (clause.length > 1) {
      clauses.add(clause);
    } else if (clause.length == 0 || clauses.holds(clause[0] ^ 1)) {
      isRefuted = true;
    } else if (!clauses.holds(clause[0])) {
      clauses.assign(clause[0], Clauses.NO_REASON);
    }
  }

  public long work() {
    return clauses.work;
  }

  /** Once the formula is satisfied, this reads the model. */
  public boolean holds(int literal) {
    return clauses.holds(literal);
  }

  /** Searches for about so much more work. */
  public Satisfiability solve(long work) {
    for (long until = clauses.work + work; !isRefuted && clauses.work < until; ) {
      int[] conflict = clauses.propagate();
      if (conflict != null) {
        isRefuted = clauses.decisions.isEmpty();
        learnFrom(conflict);
      } else if (nextOpen() < 0) {
        return Satisfiability.SATISFIED;
      } else {
        restartIfDue();
        int variable = nextOpen();
        clauses.decisions.add(clauses.size);
        clauses.assign(restartsRarely ? aimed[variable] : saved[variable], Clauses.NO_REASON);
      }
    }
    return isRefuted ? Satisfiability.REFUTED : Satisfiability.UNFINISHED;
  }

  private int nextOpen() {
    while (activities.mostActive() >= 0 && !clauses.isOpen(activities.mostActive())) {
      activities.removeMostActive();
      clauses.work += 40;
    }
    return activities.mostActive();
  }

  private void learnFrom(int[] conflict) {
    if (isRefuted) {
      return;
    }
    for (int i = 0, clean = clauses.decisions.topInt();
        restartsRarely && clean > longest && i < clean;
        i++) {
      aimed[clauses.literals[i] >> 1] = clauses.literals[i];
    }
    longest = Math.max(longest, clauses.decisions.topInt());
    int[] clause = analyse(conflict);
    int count = 0;
    levels.clear();
    for (int i = 0; i < clause.length; i++) {
      count += levels.add(levelOf(clause[i])) ? 1 : 0;
      if (i > 1 && levelOf(clause[i]) > levelOf(clause[1])) {
        IntArrays.swap(clause, 1, i);
      }
    }
    budget.reserve(96 + 8L * clause.length);
    log.learned(clause);
    backtrack(clause.length == 1 ? 0 : levelOf(clause[1]));
    int reason = clause.length == 1 ? Clauses.NO_REASON : clauses.add(clause);
    clauses.assign(clause[0], reason);
    if (count > GLUE) {
      lemmas.add(new Lemma(reason, conflicts, count));
      used.set(reason);
    }
    conflicts++;
    recentLevels += (count - recentLevels) / Math.min(conflicts, 32);
    usualLevels += (count - usualLevels) / Math.min(conflicts, 8192);
    activities.decay(DECAY);
  }

  private int levelOf(int literal) {
    return clauses.level[literal >> 1];
  }

  /**
   * Resolves up to the first unique implication point, whose negation comes first in the clause.
   * Then it drops the literals that the others imply.
   */
  private int[] analyse(int[] conflict) {
    seen.clear();
    needed.clear();
    levels.clear();
    learning.size(1);
    int open = 0;
    int at = clauses.size;
    int[] clause = conflict;
    do {
      for (int literal : clause) {
        if (levelOf(literal) > 0 && seen.add(literal >> 1)) {
          activities.bump(literal >> 1);
          clauses.work += 40;
          if (levelOf(literal) == clauses.decisions.size()) {
            open++;
          } else {
            learning.add(literal);
            levels.add(levelOf(literal));
          }
        }
      }
      do {
        at--;
      } while (!seen.contains(clauses.literals[at] >> 1));
      clause = --open == 0 ? clause : reasonFor(clauses.literals[at] >> 1, true);
    } while (open > 0);
    learning.set(0, clauses.literals[at] ^ 1);
    int kept = 1;
    for (int i = 1; i < learning.size(); i++) {
      if (!isImplied(learning.getInt(i) >> 1, 0)) {
        learning.set(kept++, learning.getInt(i));
      }
    }
    return Arrays.copyOf(learning.elements(), kept);
  }

  private int[] reasonFor(int variable, boolean isUsed) {
    int reason = clauses.reason[variable];
    if (isUsed && reason >= 0) {
      used.set(reason);
    }
    return reason < 0 ? new int[] {~reason} : clauses.longer.get(reason);
  }

  /**
   * Whether the reason of a variable has only literals that are in the clause, or are implied by
   * those in turn.
   */
  private boolean isImplied(int variable, int depth) {
    if (clauses.reason[variable] == Clauses.NO_REASON || depth > DEEPEST_MINIMISING) {
      return false;
    }
    for (int literal : reasonFor(variable, false)) {
      int other = literal >> 1;
      clauses.work += 8;
      if (levelOf(literal) > 0 && other != variable && !seen.contains(other)) {
        if (needed.contains(other)
            || !levels.contains(levelOf(literal))
            || !isImplied(other, depth + 1)) {
          needed.add(other);
          return false;
        }
        seen.add(other);
      }
    }
    return true;
  }

  private void backtrack(int level) {
    if (level < clauses.decisions.size()) {
      for (int size = clauses.decisions.getInt(level); clauses.size > size; ) {
        int literal = clauses.pop();
        saved[literal >> 1] = literal;
        activities.putBack(literal >> 1);
      }
      clauses.decisions.size(level);
    }
  }

  /** A restart keeps the decisions that would be made again at once. */
  private void restartIfDue() {
    int since = conflicts - lastRestart;
    if (conflicts >= modeEnds) {
      restartsRarely = !restartsRarely;
      modeEnds = conflicts + Math.max(FIRST_MODE, conflicts / 2);
      longest = 0;
      System.arraycopy(saved, 0, aimed, 0, saved.length);
    }
    if (restartsRarely
        ? since >= BETWEEN_RARE_RESTARTS
        : since >= LEAST_BETWEEN_RESTARTS && recentLevels > 1.1 * usualLevels) {
      int next = nextOpen();
      int level = 0;
      while (level < clauses.decisions.size()
          && activities.isMoreActive(
              clauses.literals[clauses.decisions.getInt(level)] >> 1, next)) {
        level++;
      }
      backtrack(level);
      lastRestart = conflicts;
    }
    if (conflicts >= nextCleaning) {
      backtrack(0);
      forgetSome();
      nextCleaning = conflicts + BETWEEN_CLEANINGS + conflicts / 50;
    }
  }

  /**
   * Forgets most of the clauses that have not been used since the last time, those over the most
   * levels first.
   */
  private void forgetSome() {
    List<Lemma> idle =
        lemmas.stream()
            .filter(lemma -> !used.get(lemma.clause))
            .sorted(Comparator.comparingInt(lemma -> -lemma.levels))
            .toList();
    for (Lemma lemma : idle.subList(0, 3 * idle.size() / 4)) {
      clauses.longer.set(lemma.clause, IntArrays.EMPTY_ARRAY);
      log.forgotten(lemma.number);
    }
    clauses.work += 100L * lemmas.size();
    lemmas.removeIf(lemma -> clauses.longer.get(lemma.clause).length == 0);
    used.clear();
  }
}
