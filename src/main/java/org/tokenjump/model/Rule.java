package org.tokenjump.model;

import java.io.Serializable;
import java.util.Optional;

/**
 * What a move is. Other code asks a rule for the properties below, or switches over all its kinds,
 * so that the compiler lists every place that a new kind has to be added to.
 *
 * @param atLeast under adding and removing, the fewest tokens that a state may have
 * @param colours under recolouring, the user's list of colours for a vertex without one of its own;
 *     or else empty
 * @param parking how many tokens may wait off the graph at once
 */
public record Rule(Kind kind, long atLeast, String colours, int parking, Terms terms)
    implements Serializable {
  /** This value of {@code parking} allows any number, and asks for the least. */
  public static final int LEAST_PARKING = Integer.MAX_VALUE;

  /** This one allows any number too, and asks that few vertices ever park. */
  public static final int TOTAL_PARKING = LEAST_PARKING - 1;

  public static final Rule JUMP = new Rule(Kind.JUMP, 0, "");
  public static final Rule SLIDE = new Rule(Kind.SLIDE, 0, "");
  public static final Rule RECOLOUR = new Rule(Kind.RECOLOUR, 0, "");

  /** This rule applies where none is named. */
  public static final Rule DEFAULT = JUMP;

  /**
   * A token goes anywhere; along an edge; one is added or removed; or a vertex changes its colour.
   */
  public enum Kind implements Labelled {
    JUMP,
    SLIDE,
    ADD_REMOVE,
    RECOLOUR
  }

  public Rule(Kind kind, long atLeast, String colours) {
    this(kind, atLeast, colours, 0, Terms.NONE);
  }

  public static Rule addRemove(long atLeast) {
    return new Rule(Kind.ADD_REMOVE, atLeast, "");
  }

  /** Throws IllegalArgumentException unless the parameters are those that the kind takes. */
  public static Rule of(Kind kind, Optional<Long> atLeast, Optional<String> colours) {
    Rule rule = new Rule(kind, atLeast.orElse(0L), colours.orElse(""));
    if (colours.isPresent() && !rule.hasColours()) {
      throw new IllegalArgumentException("colours goes with --rule recolour alone");
    }
    if (rule.changesTokenCount() != atLeast.isPresent()) {
      throw new IllegalArgumentException(
          atLeast.isEmpty()
              ? "rule add-remove needs --at-least N, the fewest tokens that a state may have"
              : "at-least goes with --rule add-remove alone");
    }
    return rule;
  }

  public Rule withParking(int places) {
    return new Rule(kind, atLeast, colours, places, terms);
  }

  public Rule withTerms(Terms other) {
    return new Rule(kind, atLeast, colours, parking, other);
  }

  /** Whether parking, obstacles and the search for fewer phases are defined for it. */
  public boolean servesPlanning() {
    return switch (kind) {
      case JUMP, RECOLOUR -> true;
      case SLIDE, ADD_REMOVE -> false;
    };
  }

  /** Whether one side of a move may be {@link Moves#NOWHERE}. */
  public boolean allowsNowhere() {
    return changesTokenCount() || parking > 0 || terms.openEnds();
  }

  /** Whether a move has one side only, and {@link Moves#NOWHERE} for the other. */
  public boolean changesTokenCount() {
    return switch (kind) {
      case JUMP, SLIDE, RECOLOUR -> false;
      case ADD_REMOVE -> true;
    };
  }

  /**
   * Whether the ends are colourings, so that the problem is a {@link Recolouring} and no {@link
   * Instance}.
   */
  public boolean hasColours() {
    return switch (kind) {
      case JUMP, SLIDE, ADD_REMOVE -> false;
      case RECOLOUR -> true;
    };
  }

  /** Whether jumping on the same graph decides it. Otherwise one task must hold the whole graph. */
  public boolean reducesToJumpsInPlace() {
    return switch (kind) {
      case JUMP, ADD_REMOVE -> true;
      case SLIDE, RECOLOUR -> false;
    };
  }

  /**
   * How many tokens an end has beyond those of its jumps. It is -1 if the end must first gain one.
   */
  public long slack(long tokens) {
    return changesTokenCount() ? tokens - atLeast - 1 : 0;
  }

  /** Says why sets of tokens of these sizes make no instance, if they make none. */
  public Optional<String> faultInSizes(long start, long target) {
    if (hasColours()) {
      return Optional.of(
          "the rule recolour needs a colour for each vertex, as a plan table has, and not two sets of tokens");
    }
    if (!changesTokenCount() && start != target) {
      return Optional.of(
          "start has "
              + start
              + " tokens and target has "
              + target
              + "; the sets must have the same size, or else give --rule add-remove --at-least N");
    }
    String smaller = start < atLeast ? "start has " + start : "target has " + target;
    return Math.min(start, target) >= atLeast
        ? Optional.empty()
        : Optional.of(smaller + " tokens, which is fewer than --at-least " + atLeast);
  }

  /** The length of a sequence that touches each vertex where the ends differ just once. */
  public long fewestMoves(long leaving, long arriving) {
    return leaving + (changesTokenCount() ? arriving : 0);
  }

  public long fewestMoves(Problem problem) {
    int leaving = problem.misplaced();
    return fewestMoves(leaving, (long) leaving + problem.target().length - problem.tokens());
  }

  @Override
  public String toString() {
    return kind.label()
        + (changesTokenCount() ? ", at least " + atLeast : "")
        + (colours.isEmpty() ? "" : ", colours " + colours)
        + (parking == 0
            ? ""
            : parking == LEAST_PARKING
                ? ", least parking"
                : ", parking " + (parking == TOTAL_PARKING ? "total" : parking))
        + (terms.openEnds() ? ", open ends" : "")
        + (terms.together() == 1
            ? ""
            : ", together "
                + (terms.together() == Terms.LEAST_TOGETHER ? "least" : terms.together()));
  }
}
