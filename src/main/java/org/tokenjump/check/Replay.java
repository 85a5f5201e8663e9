package org.tokenjump.check;

import java.math.BigInteger;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Moves;

/** Plays moves one at a time from the start, and throws at the first illegal one. */
public final class Replay implements Moves.Sink {
  private final Instance instance;
  private final IntFunction<String> label;
  private final boolean[] occupied;
  private long count;

  public Replay(Instance instance, IntFunction<String> label) {
    this.instance = instance;
    this.label = label;
    this.occupied = new boolean[instance.graph().vertexCount()];
    for (int token : instance.start()) {
      occupied[token] = true;
    }
  }

  /**
   * Throws {@link IllegalSequence} unless the moves lead to the target and are as many as stated.
   */
  public static void check(Instance instance, Moves moves) {
    Replay replay = new Replay(instance, Integer::toString);
    moves.forEach(replay);
    long played = replay.finish();
    if (!moves.length().equals(BigInteger.valueOf(played))) {
      throw new IllegalSequence(
          "the length is given as " + moves.length() + ", but there are " + played + " moves");
    }
  }

  @Override
  public void move(int from, int to) {
    count++;
    if (!occupied[from]) {
      throw illegal(from, to, "there is no token on " + label.apply(from));
    }
    if (occupied[to]) {
      throw illegal(from, to, "there is a token on " + label.apply(to) + " already");
    }
    occupied[from] = false;
    for (int neighbour : instance.graph().neighbours(to)) {
      if (occupied[neighbour]) {
        throw illegal(from, to, "it lands beside the token on " + label.apply(neighbour));
      }
    }
    occupied[to] = true;
  }

  /**
   * Plays a move given by labels, which {@code indexOf} maps to vertices or to a negative number.
   */
  public void move(String from, String to, ToIntFunction<String> indexOf) {
    int source = indexOf.applyAsInt(from);
    int destination = indexOf.applyAsInt(to);
    if (source < 0 || destination < 0) {
      String cause = source < 0 ? "there is no token on " + from : "there is no vertex " + to;
      throw new IllegalSequence(
          "move " + (count + 1) + " (" + from + " to " + to + ") is illegal: " + cause);
    }
    move(source, destination);
  }

  /** Checks that the tokens stand on the target, and returns the number of moves played. */
  public long finish() {
    for (int vertex : instance.target()) {
      if (!occupied[vertex]) {
        throw new IllegalSequence(
            "the sequence ends after "
                + count
                + " moves with no token on target vertex "
                + label.apply(vertex));
      }
    }
    return count;
  }

  private IllegalSequence illegal(int from, int to, String cause) {
    return new IllegalSequence(
        "move "
            + count
            + " ("
            + label.apply(from)
            + " to "
            + label.apply(to)
            + ") is illegal: "
            + cause);
  }
}
