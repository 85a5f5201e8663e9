package org.tokenjump.check;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.Cost;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Move;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Rule;

/** Plays moves one at a time from the start, and throws at the first illegal one. */
public final class Replay implements Moves.Sink {
  private final Problem instance;
  private final Rule rule;
  private final IntFunction<String> label;
  private final PositionSet occupied;

  /** This is null unless the tokens are colours. */
  private final @Nullable ColourReplay colours;

  private List<ConstraintCheck> constraints = List.of();
  private Moves.Sink watcher = (from, to) -> {};
  private @Nullable Visits visits;
  private @Nullable PhaseCheck phase;
  private final LongArrayList phaseStarts = new LongArrayList();
  private long mostParked;
  private int tokens;
  private long count;

  public Replay(Problem instance, Rule rule, IntFunction<String> label) {
    this.instance = instance;
    this.rule = rule;
    this.label = label;
    this.colours =
        instance
            .<Optional<ColourReplay>>match(
                plain -> Optional.empty(),
                plan -> Optional.of(new ColourReplay(plan, rule.terms(), label)))
            .orElse(null);
    this.occupied = new PositionSet(instance.positions());
    this.tokens = instance.tokens();
    Arrays.stream(instance.start()).filter(position -> position >= 0).forEach(occupied::add);
  }

  /** Sets, before the first move, whether it is illegal to come back to a state. */
  public Replay forbiddingRepeats(boolean forbidden) {
    visits = forbidden ? new Visits() : null;
    return this;
  }

  /** Sets, before the first move, the constraints that the moves must meet too. */
  public Replay under(List<ConstraintCheck> checks) {
    constraints = checks;
    return this;
  }

  /** Sets, before the first move, who is told of each legal one. */
  public Replay watchedBy(Moves.Sink sink) {
    watcher = sink;
    return this;
  }

  /** Begins the next phase. A sequence with phases calls this before its first move too. */
  public void beginPhase() {
    endPhase();
    if (phase == null) {
      phase = new PhaseCheck(instance, colours == null ? null : colours.rule(), rule, label);
    }
    phase.beginPhase();
    constraints.forEach(ConstraintCheck::beginPhase);
    phaseStarts.add(count);
  }

  private void endPhase() {
    String cause = colours == null ? null : colours.endPhase();
    if (cause != null) {
      throw new IllegalSequence("phase " + phases() + " is illegal: " + cause);
    }
  }

  /** Returns the costs that only a recolouring has, once the replay has finished. */
  public Map<Cost, Long> figures() {
    return colours == null ? Map.of() : colours.figures();
  }

  /** Returns the number of moves in each phase so far. */
  public long[] phaseSizes() {
    long[] sizes = new long[phaseStarts.size()];
    Arrays.setAll(
        sizes,
        i -> (i + 1 < sizes.length ? phaseStarts.getLong(i + 1) : count) - phaseStarts.getLong(i));
    return sizes;
  }

  public long phases() {
    return phaseStarts.size();
  }

  /** Returns the most tokens that were parked at once, or that can be in some order of a phase. */
  public long mostParked() {
    return phase == null ? mostParked : phase.mostOff();
  }

  /**
   * Throws {@link IllegalSequence} unless the moves lead to the target and are as many as stated.
   */
  public void check(Moves moves) {
    moves.forEach(this);
    finish(moves);
  }

  /** Does the same for the moves of a YES, and checks their phases. Returns the number of moves. */
  public long check(Conclusion conclusion) {
    conclusion.forEachMove(this::beginPhase, this);
    finish(conclusion.moves());
    return count;
  }

  private void finish(Moves moves) {
    long played = finish();
    if (!moves.length().equals(BigInteger.valueOf(played))) {
      throw new IllegalSequence(
          "the length is given as " + moves.length() + ", but there are " + played + " moves");
    }
  }

  @Override
  public void move(int from, int to) {
    move(from, to, null);
  }

  /** A message shows the move as it was given, if it was given by names. */
  private void move(int from, int to, @Nullable Move given) {
    count++;
    // A new or retired vertex counts as on the graph all along, and so takes no parking place.
    boolean staysOn = colours != null && from != to && colours.opensOrCloses(from, to);
    boolean leaves = from != Moves.NOWHERE || staysOn;
    boolean arrives = to != Moves.NOWHERE || staysOn;
    String cause =
        rule.parking() > 0 && leaves != arrives
            ? parkingFault(leaves)
            : faultInForm(rule, leaves, arrives, tokens);
    int gain = (arrives ? 1 : 0) - (leaves ? 1 : 0);
    tokens += gain;
    if (cause == null) {
      cause = play(from, to);
    }
    if (cause == null && phase != null) {
      cause = phase.play(from, to, gain);
    }
    cause = cause == null ? faultByConstraints(from, to) : cause;
    if (cause != null) {
      throw illegal(count, given != null ? given : new Move(labelOf(from), labelOf(to)), cause);
    }
    watcher.move(from, to);
  }

  private @Nullable String labelOf(int position) {
    return position == Moves.NOWHERE ? null : label.apply(position);
  }

  /**
   * Plays a move given by labels, which {@code indexOf} maps to positions or to a negative number.
   */
  public void move(Move move, ToIntFunction<String> indexOf) {
    if ((move.vertex() != null) != rule.hasColours()) {
      throw illegal(
          count + 1,
          move,
          "a move is [vertex,from,to] under --rule recolour, and [from,to] under the others");
    }
    String source = move.source();
    String destination = move.destination();
    int from = source == null ? Moves.NOWHERE : indexOf.applyAsInt(source);
    int to = destination == null ? Moves.NOWHERE : indexOf.applyAsInt(destination);
    if (from < 0 && source != null) {
      throw illegal(count + 1, move, notHeld(source));
    }
    if (to < 0 && destination != null) {
      throw illegal(
          count + 1,
          move,
          (rule.hasColours() ? "the plan does not allow " : "there is no vertex ") + destination);
    }
    move(from, to, move);
  }

  private @Nullable String faultByConstraints(int from, int to) {
    for (ConstraintCheck constraint : constraints) {
      if (phase == null) {
        constraint.beginPhase();
      }
      String cause = constraint.play(from, to);
      if (cause != null) {
        return cause;
      }
    }
    return null;
  }

  private @Nullable String parkingFault(boolean parks) {
    int parked = instance.tokens() - tokens + (parks ? 1 : -1);
    mostParked = Math.max(mostParked, parked);
    return parked < 0
        ? "no token is parked"
        : parked > rule.parking() ? "it parks more than " + rule.parking() + " at once" : null;
  }

  private String notHeld(String position) {
    return rule.hasColours()
        ? "the colouring does not have " + position
        : "there is no token on " + position;
  }

  /** Checks that the tokens stand on the target, and returns the number of moves played. */
  public long finish() {
    String end = "the sequence ends after " + count + " moves with ";
    endPhase();
    String fault =
        colours != null
            ? colours.faultAtEnd()
            : Arrays.stream(instance.target())
                .filter(vertex -> !occupied.has(vertex))
                .mapToObj(vertex -> "no token on target vertex " + label.apply(vertex))
                .findFirst()
                .orElse(null);
    if (fault != null) {
      throw new IllegalSequence(end + fault);
    }
    if (tokens != instance.target().length) {
      throw new IllegalSequence(
          end + tokens + " tokens, where the target has " + instance.target().length);
    }
    return count;
  }

  /** Why the rule has no such move in a state of so many tokens, whatever its vertices; or null. */
  public static @Nullable String faultInForm(
      Rule rule, boolean leaves, boolean arrives, long tokens) {
    return switch (rule.kind()) {
      case JUMP, SLIDE, RECOLOUR ->
          leaves && arrives
              ? null
              : "only --rule add-remove adds and removes tokens, and only --parking parks them";
      case ADD_REMOVE ->
          leaves == arrives
              ? "under --rule add-remove a move adds one token or removes one"
              : leaves && tokens <= rule.atLeast()
                  ? "it leaves fewer than " + rule.atLeast() + " tokens"
                  : null;
    };
  }

  /** Whether the rule lets a token go this far in one move. */
  public static boolean reaches(Rule rule, Graph graph, int from, int to) {
    return switch (rule.kind()) {
      case JUMP, ADD_REMOVE, RECOLOUR -> true;
      case SLIDE -> graph.adjacent(from, to);
    };
  }

  /** The fault of the move with this number, from 1. */
  public static IllegalSequence illegal(long number, Move move, String cause) {
    return new IllegalSequence("move " + number + " (" + move + ") is illegal: " + cause);
  }

  /** Returns why it cannot be played, or null. */
  private @Nullable String play(int from, int to) {
    if (from != Moves.NOWHERE && !occupied.has(from)) {
      return notHeld(label.apply(from));
    }
    String obstacle =
        colours != null
            ? colours.play(from, to, phase != null)
            : to == Moves.NOWHERE ? null : landingFault(from, to);
    if (obstacle != null) {
      return obstacle;
    }
    if (to != Moves.NOWHERE) {
      occupied.add(to);
    }
    if (from != Moves.NOWHERE) {
      occupied.remove(from);
    }
    int earlier = visits == null ? -1 : visits.after(from, to);
    return earlier < 0
        ? null
        : "it repeats " + (earlier == 0 ? "the start" : "the state after move " + earlier);
  }

  private @Nullable String landingFault(int from, int to) {
    if (occupied.has(to)) {
      return "there is a token on " + label.apply(to) + " already";
    }
    for (int neighbour : instance.graph().neighbours(to)) {
      if (occupied.has(neighbour) && neighbour != from) {
        return "it lands beside the token on " + label.apply(neighbour);
      }
    }
    return reaches(rule, instance.graph(), from, to) ? null : "a token must slide along an edge";
  }
}
