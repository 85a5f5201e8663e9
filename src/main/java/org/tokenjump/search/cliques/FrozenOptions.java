package org.tokenjump.search.cliques;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;

/**
 * Finds options that no sequence from the start ever takes. It begins with each token's own option,
 * and adds an option unless some other token has all of its added ones beside it. The first move
 * out of the resulting set would land beside that token. This is the delete relaxation of classical
 * planning, and takes time near-linear in the conflicts.
 */
public final class FrozenOptions {
  static final String NAME = "frozen-options";

  private final CliqueInstance instance;
  private final BitSet never = new BitSet();

  /** For each token, these are the options that all of its reached options are beside. */
  private final int[][] blocked;

  /**
   * For each option, this is how many other options have to be added before it, one after another.
   */
  private final int[] depth;

  FrozenOptions(CliqueInstance instance, Budget budget) {
    this.instance = instance;
    this.blocked = new int[instance.tokens()][];
    Graph conflicts = instance.conflicts();
    int[] blockers = new int[conflicts.vertexCount()];
    this.depth = new int[blockers.length];
    for (int token = 0; token < blocked.length; token++) {
      blocked[token] = conflicts.neighbours(instance.start()[token]);
      for (int option : blocked[token]) {
        blockers[option]++;
      }
    }
    IntArrayList reached =
        IntArrayList.toList(
            IntStream.range(0, blockers.length).filter(option -> blockers[option] == 0));
    IntArrayList still = new IntArrayList();
    for (int next = 0; next < reached.size(); next++) {
      int option = reached.getInt(next);
      int token = instance.options().owner(option);
      if (option == instance.start()[token] || blocked[token].length == 0) {
        continue;
      }
      still.clear();
      for (int other : blocked[token]) {
        if (conflicts.adjacent(option, other)) {
          still.add(other);
        } else if (--blockers[other] == 0) {
          reached.add(other);
          depth[other] = depth[option] + 1;
        }
      }
      blocked[token] = still.toIntArray();
    }
    budget.check();
    IntStream.range(0, blockers.length).filter(option -> blockers[option] > 0).forEach(never::set);
  }

  /**
   * Returns a bound on the phases of a change-over. An option can be taken only in a phase after
   * those that make way for it.
   */
  public static int fewestPhases(CliqueInstance instance, Budget budget) {
    return instance.misplaced() == 0
        ? 0
        : 1
            + Math.max(
                new FrozenOptions(instance, budget).deepestTarget(),
                new FrozenOptions(instance.reversed(), budget).deepestTarget());
  }

  private int deepestTarget() {
    return Arrays.stream(instance.target()).map(option -> depth[option]).max().orElse(0);
  }

  /** Returns the options that are never taken, ascending. */
  int[] never() {
    return never.stream().toArray();
  }

  int[] others() {
    return IntStream.range(0, instance.options().count())
        .filter(option -> !never.get(option))
        .toArray();
  }

  /**
   * If the target needs such an option, this returns it with just those that are needed to show
   * that it is never taken.
   */
  Optional<int[]> obstacle() {
    OptionalInt needed = Arrays.stream(instance.target()).filter(never::get).findFirst();
    if (needed.isEmpty()) {
      return Optional.empty();
    }
    int[] blocker = new int[instance.options().count()];
    for (int token = 0; token < blocked.length; token++) {
      for (int option : blocked[token]) {
        blocker[option] = token;
      }
    }
    BitSet shown = new BitSet();
    IntArrayList open = IntArrayList.of(needed.getAsInt());
    shown.set(needed.getAsInt());
    while (!open.isEmpty()) {
      int option = open.popInt();
      instance
          .options()
          .of(blocker[option])
          .filter(escape -> !shown.get(escape) && !instance.conflicts().adjacent(option, escape))
          .forEach(
              escape -> {
                shown.set(escape);
                open.add(escape);
              });
    }
    return Optional.of(shown.stream().toArray());
  }
}
