package org.tokenjump.search.longest;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.SplittableRandom;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Rule;
import org.tokenjump.search.shorten.Peephole;

/**
 * Walks to and fro along a sequence, and puts detours in. Once that stalls, it also cuts some out.
 * It stops at the most moves, when the time or the memory is used up, or when it has gained nothing
 * for long.
 */
public final class Lengthening {
  private static final int TRIES = 6;
  private static final long LEAST_PATIENCE = 20_000_000;

  /** Patience counts in moves played, since each costs what the degrees are. */
  private static final int PLAYS_OF_PATIENCE = 200_000;

  private static final int PLAYS_PER_MOVE = 4000;

  private final LegalMoves state;
  private final SimplePath path;
  private final DetourSearch detours;
  private final SplittableRandom random;
  private final boolean resizes;
  private final long workPerPlay;

  private Lengthening(
      Instance instance, Rule rule, MoveList moves, long mostMoves, long seed, Budget budget) {
    this.state = new LegalMoves(instance.graph(), rule, instance.start());
    this.path = new SimplePath(state, moves, mostMoves, budget);
    this.random = new SplittableRandom(seed);
    this.detours = new DetourSearch(state, path, random);
    this.resizes = rule.changesTokenCount();
    this.workPerPlay = 32 + 8 * instance.graph().edgeCount() / instance.graph().vertexCount();
  }

  /** A sequence between the same ends in which no state repeats. */
  public static MoveList of(
      Instance instance, Rule rule, Moves first, long mostMoves, long seed, Budget budget) {
    MoveList moves = Peephole.cutLoops(MoveList.copyOf(first));
    return moves.size() == 0
        ? moves
        : new Lengthening(instance, rule, moves, mostMoves, seed, budget).run(budget);
  }

  private MoveList run(Budget budget) {
    MoveList best = MoveList.EMPTY;
    int record = path.length();
    long lastRecord = 0;
    // Small detours are cheap, and often enough. So searched ones wait until the cursor has been
    // everywhere.
    long beforeSearch = record;
    for (int step = 0; path.room() > 0 && (step % 16 != 0 || !budget.expired()); step++) {
      long waited = work() - lastRecord;
      long patience =
          LEAST_PATIENCE + workPerPlay * (PLAYS_OF_PATIENCE + PLAYS_PER_MOVE * (long) record);
      if (waited > patience) {
        break;
      }
      if (waited > patience / 8 && random.nextInt(2 * record) == 0) {
        best = path.length() > best.size() ? path.moves() : best;
        detours.cut(anySize(), anySize() / 2);
      }
      if (!widen()) {
        if (beforeSearch-- <= 0) {
          detours.grow(anySize());
        }
        path.advance();
      }
      if (path.length() > record) {
        beforeSearch += beforeSearch > 0 ? path.length() - record : 0;
        record = path.length();
        lastRecord = work();
      }
    }
    return path.length() > best.size() ? path.moves() : best;
  }

  private long work() {
    return state.work() + detours.work();
  }

  /** A power of two, such that searches of each size get about as much work in all. */
  private int anySize() {
    return 4 << Math.min(12, Integer.numberOfTrailingZeros(random.nextInt()));
  }

  /** Makes the next move in two, or between another move and its undoing. */
  private boolean widen() {
    long next = path.next();
    int from = LegalMoves.from(next);
    int to = LegalMoves.to(next);
    for (long i = Math.min(TRIES, state.moveCount() - 1); i > 0; i--) {
      long other = state.moveAt(random.nextLong(state.moveCount()));
      int stop = LegalMoves.to(other);
      int helper = LegalMoves.from(other);
      if (!resizes
          && (detour(LegalMoves.move(from, stop), LegalMoves.move(stop, to))
              || detour(LegalMoves.move(helper, to), LegalMoves.move(from, helper)))) {
        return true;
      }
      if (path.room() > 1 && detour(other, next, LegalMoves.back(other))) {
        return true;
      }
    }
    return false;
  }

  /** Puts these moves in the place of the next one, if they are legal and lead over new states. */
  private boolean detour(long... moves) {
    long hash = state.hash();
    for (int i = 0; i < moves.length - 1; i++) {
      hash ^= LegalMoves.changeOf(moves[i]);
      if (!state.allows(moves[0]) || path.leftAfter(hash) != SimplePath.UNVISITED) {
        return false;
      }
    }
    int played = 0;
    while (played < moves.length - 1 && state.allows(moves[played])) {
      state.play(moves[played++]);
    }
    boolean legal = state.allows(moves[played]);
    while (played > 0) {
      state.play(LegalMoves.back(moves[--played]));
    }
    if (legal) {
      path.replace(1, LongArrayList.wrap(moves));
    }
    return legal;
  }
}
