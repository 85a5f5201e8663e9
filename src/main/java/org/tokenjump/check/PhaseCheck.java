package org.tokenjump.check;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Rule;

/**
 * Checks what a phase asks beyond its moves being legal in the listed order. No token moves twice,
 * none lands on or beside a place that another has left in the phase, and what the phase takes off
 * the graph counts on top of what was off before it. Together these make the moves legal in every
 * order. Where moves may be linked, {@link ColourReplay} checks where they land.
 */
final class PhaseCheck {
  private final Problem problem;
  private final Rule rule;

  /** This is null unless the tokens are colours. */
  private final @Nullable ColourRule colours;

  private final IntFunction<String> label;
  private final PositionSet left;
  private final PositionSet entered;
  private final IntArrayList touched = new IntArrayList();

  /** Under recolouring, this is the choice that each vertex has left in this phase, if any. */
  private final int[] leftChoice;

  /** How many tokens fewer than the start's were on the graph when this phase began. */
  private long offBefore;

  private long removed;
  private long added;
  private long mostOff;

  PhaseCheck(Problem problem, @Nullable ColourRule colours, Rule rule, IntFunction<String> label) {
    this.problem = problem;
    this.rule = rule;
    this.colours = colours;
    this.label = label;
    this.left = new PositionSet(problem.positions());
    this.entered = new PositionSet(problem.positions());
    this.leftChoice = new int[rule.hasColours() ? problem.tokens() : 0];
    Arrays.fill(leftChoice, Moves.NOWHERE);
  }

  /** Returns the most tokens that can be off the graph at once, in any order of each phase. */
  long mostOff() {
    return mostOff;
  }

  void beginPhase() {
    touched.forEach(
        position -> {
          left.remove(position);
          entered.remove(position);
          if (colours != null) {
            leftChoice[problem.vertexOf(position)] = Moves.NOWHERE;
          }
        });
    touched.clear();
    offBefore += removed - added;
    removed = 0;
    added = 0;
  }

  /**
   * Notes a move that changes the tokens on the graph by so many, and returns why it does not fit
   * into the present phase, or null.
   */
  @Nullable String play(int from, int to, int gain) {
    removed += Math.max(0, -gain);
    added += Math.max(0, gain);
    mostOff = Math.max(mostOff, offBefore + removed);
    if (rule.changesTokenCount() && problem.tokens() - offBefore - removed < rule.atLeast()) {
      return "in another order its phase leaves fewer than " + rule.atLeast() + " tokens";
    }
    if (!rule.changesTokenCount() && (offBefore + removed > rule.parking() || added > offBefore)) {
      return added > offBefore
          ? "its phase brings back more tokens than were parked before it"
          : "with its phase's other moves it parks more than " + rule.parking() + " at once";
    }
    if (movesAgain(from, to)) {
      return "the token moves twice in one phase";
    }
    int beside =
        to == Moves.NOWHERE || rule.terms().together() > 1 ? Moves.NOWHERE : leftBeside(to);
    if (beside != Moves.NOWHERE) {
      return "it must wait for the next phase, as "
          + label.apply(beside)
          + " is left only in this one";
    }
    note(from, left);
    note(to, entered);
    if (from != Moves.NOWHERE && colours != null) {
      leftChoice[problem.vertexOf(from)] = from;
    }
    return null;
  }

  private boolean movesAgain(int from, int to) {
    return from != Moves.NOWHERE
        ? entered.has(from)
        : colours != null && leftChoice[problem.vertexOf(to)] != Moves.NOWHERE;
  }

  private int leftBeside(int position) {
    if (colours != null) {
      return colours.clashWith(position, leftChoice, any -> true);
    }
    return left.has(position)
        ? position
        : Arrays.stream(problem.graph().neighbours(position))
            .filter(other -> left.has(other))
            .findFirst()
            .orElse(Moves.NOWHERE);
  }

  private void note(int position, PositionSet marks) {
    if (position != Moves.NOWHERE) {
      marks.add(position);
      touched.add(position);
    }
  }
}
