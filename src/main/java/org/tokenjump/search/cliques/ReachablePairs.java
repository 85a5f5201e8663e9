package org.tokenjump.search.cliques;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Choices;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.search.engine.Bits;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.Marks;

/**
 * Proves NO by pairs of options that no reachable state holds together. It begins with the pairs of
 * the start. A token may go from x to y if each rival has an option that is paired with x and is
 * not beside y, and then y is paired with all such options. A rival with just one such option must
 * be there, which narrows the others to its pairs. This is the heuristic h² of Haslum and Geffner
 * (2000), with unit propagation. It takes a bit for each pair of options, and a round costs that
 * many for each option of a token.
 */
final class ReachablePairs implements Engine {
  static final String NAME = "pairs";

  private final CliqueInstance instance;
  private final Choices options;
  private final long[][] paired;

  /** These are the options that the other tokens may have during the move at hand. */
  private final long[] possible;

  private final Marks placed;
  private int next;
  private int unchanged;
  private long work;

  ReachablePairs(CliqueInstance instance, Budget budget) {
    this.instance = instance;
    this.options = instance.options();
    budget.reserve(8L * options.count() * (2 + Bits.words(options.count())));
    this.possible = Bits.of(options.count(), instance.start());
    this.paired = new long[options.count()][possible.length];
    this.placed = new Marks(instance.tokens());
    Arrays.stream(instance.start()).forEach(option -> paired[option] = possible.clone());
  }

  @Override
  public long work() {
    return work;
  }

  /** Its work is bounded, so it is soon done. */
  @Override
  public double priority() {
    return Pushing.PROMISING;
  }

  @Override
  public @Nullable Outcome step() {
    if (unchanged == options.count()) {
      return Arrays.stream(instance.target())
              .allMatch(
                  one ->
                      Arrays.stream(instance.target())
                          .allMatch(other -> Bits.get(paired[one], other)))
          ? new Outcome.Unknown("each pair of the target can be reached", 0)
          : new Outcome.No(NAME, Proof.line("pairs"));
    }
    int from = next;
    next = (next + 1) % options.count();
    unchanged++;
    work++;
    int token = options.owner(from);
    for (int to = options.first(token);
        to < options.end(token) && Bits.get(paired[from], from);
        to++) {
      if (to != from && allows(from, to)) {
        pair(to);
      }
    }
    return null;
  }

  /** Returns false too if the move could make no new pair. */
  private boolean allows(int from, int to) {
    int[] beside = instance.conflicts().neighbours(to);
    System.arraycopy(paired[from], 0, possible, 0, possible.length);
    for (int option : beside) {
      possible[option >>> 6] &= ~(1L << option);
    }
    Bits.flip(possible, from);
    Bits.flip(possible, to);
    work += possible.length + 2L * beside.length;
    placed.clear();
    for (boolean narrowed = true; narrowed; ) {
      if (isWithin(paired[to])) {
        return false;
      }
      narrowed = false;
      for (int option : beside) {
        int rival = options.owner(option);
        int first = firstPossible(options.first(rival), rival);
        if (first < 0) {
          return false;
        }
        if (firstPossible(first + 1, rival) < 0 && placed.add(rival)) {
          narrowTo(first, to);
          narrowed = true;
        }
      }
      work += possible.length + 12L * beside.length;
    }
    return true;
  }

  private boolean isWithin(long[] known) {
    for (int word = 0; word < possible.length; word++) {
      if ((possible[word] & ~known[word]) != 0) {
        return false;
      }
    }
    return true;
  }

  private int firstPossible(int from, int token) {
    for (int option = from; option < options.end(token); option++) {
      if (Bits.get(possible, option)) {
        return option;
      }
    }
    return -1;
  }

  /** The destination stays, as this move is what pairs it with the rival's option. */
  private void narrowTo(int option, int destination) {
    for (int word = 0; word < possible.length; word++) {
      possible[word] &= paired[option][word];
    }
    possible[destination >>> 6] |= 1L << destination;
    work += possible.length;
  }

  private void pair(int option) {
    long[] own = paired[option];
    for (int word = 0; word < own.length; word++) {
      long fresh = possible[word] & ~own[word];
      own[word] |= fresh;
      work += 1 + 4L * Long.bitCount(fresh);
      for (; fresh != 0; fresh &= fresh - 1) {
        paired[64 * word + Long.numberOfTrailingZeros(fresh)][option >>> 6] |= 1L << option;
        unchanged = 0;
      }
    }
  }
}
