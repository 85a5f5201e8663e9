package org.tokenjump.search.cliques;

import java.util.SplittableRandom;
import org.tokenjump.model.Choices;

/**
 * Brings a token to an option by first pushing its blockers aside, and theirs in turn, up to some
 * depth.
 */
final class Pusher {
  private static final int TRIES = 3;

  // A blocker goes to its cheapest option, by these costs.
  private static final int PER_BLOCKER = 16;
  private static final int NOISE = 20;
  private static final int FOR_AGREEING = 8;

  private final CliqueInstance instance;
  private final SplittableRandom random;

  /** These tokens wait for their blockers to go, and must stay meanwhile. */
  private final boolean[] waiting;

  /** This counts, for each option, the options beside it that waiting tokens are to take. */
  private final int[] reserved;

  private int allowance;
  private long work;

  Pusher(CliqueInstance instance, SplittableRandom random) {
    this.instance = instance;
    this.random = random;
    this.waiting = new boolean[instance.tokens()];
    this.reserved = new int[instance.options().count()];
  }

  long work() {
    return work;
  }

  /**
   * Returns whether the token has reached the option. If not, nothing has moved. Blockers prefer to
   * go where the other end has them.
   */
  boolean push(MovingEnd end, MovingEnd other, int option, int depth, int steps) {
    allowance = steps;
    return end.isTaken(option) || push(end, other, option, depth);
  }

  private boolean push(MovingEnd end, MovingEnd other, int option, int depth) {
    if (end.blockers(option) > 0) {
      if (depth == 0 || --allowance < 0 || isBlockedByWaiting(end, option)) {
        return false;
      }
      int before = end.length();
      reserve(option, 1);
      for (int beside : instance.conflicts().neighbours(option)) {
        if (end.isTaken(beside)
            && !stepAside(end, other, instance.options().owner(beside), depth - 1)) {
          break;
        }
      }
      reserve(option, -1);
      if (end.blockers(option) > 0) {
        end.undoTo(before);
        return false;
      }
    }
    end.moveTo(option);
    return true;
  }

  private boolean isBlockedByWaiting(MovingEnd end, int option) {
    int[] around = instance.conflicts().neighbours(option);
    work += around.length;
    for (int beside : around) {
      if (end.isTaken(beside) && waiting[instance.options().owner(beside)]) {
        return true;
      }
    }
    return false;
  }

  /** The token's own option is beside a reserved one, so any option that is not will do. */
  private boolean stepAside(MovingEnd end, MovingEnd other, int token, int depth) {
    int option = best(end, other, token);
    if (option < 0) {
      return false;
    }
    return tryOptions(end, other, option, depth, depth == 0 ? 1 : TRIES);
  }

  private boolean tryOptions(MovingEnd end, MovingEnd other, int option, int depth, int tries) {
    if (push(end, other, option, depth)) {
      return true;
    }
    // An option that has failed counts as reserved while the next ones are tried.
    reserved[option]++;
    int next = tries > 1 ? best(end, other, instance.options().owner(option)) : -1;
    boolean moved = next >= 0 && tryOptions(end, other, next, depth, tries - 1);
    reserved[option]--;
    return moved;
  }

  private int best(MovingEnd end, MovingEnd other, int token) {
    Choices options = instance.options();
    int best = -1;
    int least = Integer.MAX_VALUE;
    for (int option = options.first(token); option < options.end(token); option++) {
      int cost = PER_BLOCKER * end.blockers(option) - (other.isTaken(option) ? FOR_AGREEING : 0);
      if (cost < least && reserved[option] == 0) {
        cost += random.nextInt(NOISE);
        best = cost < least ? option : best;
        least = Math.min(least, cost);
      }
    }
    work += 16 + 2L * options.countOf(token);
    return best;
  }

  private void reserve(int option, int by) {
    waiting[instance.options().owner(option)] = by > 0;
    int[] around = instance.conflicts().neighbours(option);
    for (int beside : around) {
      reserved[beside] += by;
    }
    work += 8 + 2L * around.length;
  }
}
