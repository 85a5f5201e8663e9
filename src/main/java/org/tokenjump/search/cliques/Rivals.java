package org.tokenjump.search.cliques;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Choices;

/** Lists the rivals of each token: those that have an option beside one of its own. */
final class Rivals {
  private final int[][] rivals;

  /**
   * For each rival of a token, this is the most of the rival's options that one option of the token
   * is beside.
   */
  private final int[][] mostBlocked;

  Rivals(CliqueInstance instance, Budget budget) {
    Choices options = instance.options();
    this.rivals = new int[instance.tokens()][];
    this.mostBlocked = new int[instance.tokens()][];
    int[] most = new int[instance.tokens()];
    IntArrayList found = new IntArrayList();
    for (int token = 0; token < rivals.length; token++) {
      found.clear();
      for (int option = options.first(token); option < options.end(token); option++) {
        int[] around = instance.conflicts().neighbours(option);
        for (int at = 0; at < around.length; ) {
          int rival = options.owner(around[at]);
          int from = at;
          while (at < around.length && around[at] < options.end(rival)) {
            at++;
          }
          if (most[rival] == 0) {
            found.add(rival);
          }
          most[rival] = Math.max(most[rival], at - from);
        }
      }
      budget.reserve(48 + 8L * found.size());
      rivals[token] = found.toIntArray();
      mostBlocked[token] = new int[found.size()];
      for (int i = 0; i < found.size(); i++) {
        mostBlocked[token][i] = most[found.getInt(i)];
        most[found.getInt(i)] = 0;
      }
    }
    budget.check();
  }

  int[] of(int token) {
    return rivals[token];
  }

  /**
   * Takes out tokens with an option to spare, one after another, and returns them in that order.
   * Such a token has more options than all remaining rivals and one more move can block, so it can
   * always get out of the way. This is the degeneracy argument of Dyer, Flaxman, Frieze and Vigoda
   * (2006) for colourings, and takes linear time.
   */
  int[] withOptionToSpare(Choices options) {
    long[] byAll = new long[rivals.length];
    int[] byOne = new int[rivals.length];
    for (int token = 0; token < rivals.length; token++) {
      for (int i = 0; i < rivals[token].length; i++) {
        byAll[rivals[token][i]] += mostBlocked[token][i];
        byOne[rivals[token][i]] = Math.max(byOne[rivals[token][i]], mostBlocked[token][i]);
      }
    }
    IntPredicate spares =
        token -> options.countOf(token) > byAll[token] + Math.min(byAll[token], byOne[token]);
    IntArrayList order = IntArrayList.toList(IntStream.range(0, rivals.length).filter(spares));
    for (int next = 0; next < order.size(); next++) {
      int token = order.getInt(next);
      for (int i = 0; i < rivals[token].length; i++) {
        int rival = rivals[token][i];
        boolean listed = spares.test(rival);
        byAll[rival] -= mostBlocked[token][i];
        if (!listed && spares.test(rival)) {
          order.add(rival);
        }
      }
    }
    return order.toIntArray();
  }
}
