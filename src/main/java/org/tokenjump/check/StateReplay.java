package org.tokenjump.check;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.function.ToIntFunction;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Rule;

/**
 * Replays a sequence that is given as states, each of which must be one move from the one before.
 */
public final class StateReplay {
  private final Replay replay;
  private final Rule rule;
  private final ToIntFunction<String> indexOf;
  private IntSet previous;
  private long states;

  /** {@code indexOf} maps a label to its vertex, or to a negative number. */
  public StateReplay(Problem instance, Rule rule, Replay replay, ToIntFunction<String> indexOf) {
    this.replay = replay;
    this.rule = rule;
    this.indexOf = indexOf;
    this.previous = new IntOpenHashSet(instance.start());
  }

  public void visit(List<String> labels) {
    IntSet state = new IntOpenHashSet(labels.size());
    for (String label : labels) {
      int vertex = indexOf.applyAsInt(label);
      if (vertex < 0 || !state.add(vertex)) {
        throw illegal(
            vertex < 0 ? "names " + label + ", which is no vertex" : "repeats vertex " + label);
      }
    }
    boolean resizes = states > 0 && rule.allowsNowhere();
    if (!resizes && state.size() != previous.size()) {
      throw illegal("has " + state.size() + " tokens, and not " + previous.size());
    }
    int[] left = previous.intStream().filter(vertex -> !state.contains(vertex)).toArray();
    int[] entered = state.intStream().filter(vertex -> !previous.contains(vertex)).toArray();
    int differing =
        rule.changesTokenCount()
            ? left.length + entered.length
            : Math.max(left.length, entered.length);
    if (states == 0 && differing > 0) {
      throw illegal("is not the start");
    }
    if (states > 0 && differing != 1) {
      throw illegal("differs from the one before in " + differing + " tokens, and not in one");
    }
    if (states > 0) {
      replay.move(
          left.length == 0 ? Moves.NOWHERE : left[0],
          entered.length == 0 ? Moves.NOWHERE : entered[0]);
    }
    previous = state;
    states++;
  }

  public void finish() {
    if (states == 0) {
      throw new IllegalSequence("no state follows 'a YES'");
    }
  }

  private IllegalSequence illegal(String cause) {
    return new IllegalSequence(
        (states == 0 ? "the first state " : "move " + states + " is illegal: its state ") + cause);
  }
}
