package org.tokenjump.search.longest;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.SplittableRandom;

/**
 * A random depth-first search from the cursor over states that the sequence lacks. Where it comes
 * back to a later state by a way that suits, that way replaces the old one.
 */
final class DetourSearch {
  private static final int MOST_LOOKS = 96;

  private final LegalMoves state;
  private final SimplePath path;
  private final SplittableRandom random;
  private final LongOpenHashSet seen = new LongOpenHashSet();

  /** The search tree: for each node, its parent and the move from there. */
  private final IntArrayList parents = new IntArrayList();

  private final LongArrayList arrivals = new LongArrayList();
  private final LongArrayList fresh = new LongArrayList();
  private int bestNode;
  private long bestMove;
  private int bestGain;
  private long work;

  DetourSearch(LegalMoves state, SimplePath path, SplittableRandom random) {
    this.state = state;
    this.path = path;
    this.random = random;
  }

  long work() {
    return work;
  }

  /** Visits up to so many states, and takes the way that gains most, if it loses nothing. */
  void grow(int states) {
    search(states, 0, path.room());
  }

  /** Takes a way that loses up to so many moves. That frees states for another course. */
  void cut(int states, int mostLoss) {
    search(states, -mostLoss, -1 - random.nextInt(mostLoss));
  }

  /** Leaves the board as it was. */
  private void search(int states, int leastGain, long mostGain) {
    seen.clear();
    seen.trim(2 * states);
    parents.size(1);
    arrivals.size(1);
    bestGain = leastGain - 1;
    int node = 0;
    for (int depth = 0; ; ) {
      fresh.clear();
      look(node, depth, mostGain);
      if (!fresh.isEmpty() && parents.size() <= states) {
        long move = fresh.getLong(random.nextInt(fresh.size()));
        state.play(move);
        seen.add(state.hash());
        parents.add(node);
        arrivals.add(move);
        node = parents.size() - 1;
        depth++;
      } else if (node == 0 || parents.size() > states) {
        break;
      } else {
        node = retreat(node);
        depth--;
      }
    }
    while (node != 0) {
      node = retreat(node);
    }
    if (bestGain >= leastGain) {
      LongArrayList detour = LongArrayList.of(bestMove);
      for (int at = bestNode; at != 0; at = parents.getInt(at)) {
        detour.add(arrivals.getLong(at));
      }
      LongArrays.reverse(detour.elements(), 0, detour.size());
      path.replace(detour.size() - bestGain, detour);
    }
  }

  private int retreat(int node) {
    state.play(LegalMoves.back(arrivals.getLong(node)));
    return parents.getInt(node);
  }

  /**
   * Sorts the moves here, or a sample of them, into those to new states and those back to the
   * sequence.
   */
  private void look(int node, int depth, long mostGain) {
    long count = state.moveCount();
    long looks = Math.min(count, MOST_LOOKS);
    work += 20 + 16 * looks;
    for (long i = 0; i < looks; i++) {
      long move = state.moveAt(count == looks ? i : random.nextLong(count));
      long hash = state.hash() ^ LegalMoves.changeOf(move);
      int left = path.leftAfter(hash);
      int gain = depth + 1 - (path.left() - left);
      if (left == SimplePath.UNVISITED && !seen.contains(hash)) {
        fresh.add(move);
      } else if ((depth > 0 || gain < 0)
          && left >= 0
          && left < path.left()
          && gain > bestGain
          && gain <= mostGain) {
        bestNode = node;
        bestMove = move;
        bestGain = gain;
      }
    }
  }
}
