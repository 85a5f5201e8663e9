package org.tokenjump.solver.internal.planning;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Conclusion;
import org.tokenjump.model.Cost;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Recolouring;
import org.tokenjump.model.Terms;
import org.tokenjump.model.Verdict;
import org.tokenjump.search.phases.Deadlines;
import org.tokenjump.search.waiting.FeedbackSet;
import org.tokenjump.search.waiting.Waiting;

/**
 * Takes from the digraph of waiting what needs no search: bounds, a NO with its reason, and a plan
 * in which the vertices go straight to their targets. Its time follows the edges, not the colours.
 */
record Ordering(ColourJob job) implements Stage {
  private static final String NAME = "waiting";
  private static final int MOST_SIZES = 8;
  private static final double TIME_FOR_FEEDBACK = 0.2;

  /** Where the total parking is sought, the feedback set is the answer. */
  private static final double TIME_FOR_PARKED = 0.4;

  @Override
  public String name() {
    return "order";
  }

  @Override
  public void run(Board board, Budget budget) {
    Recolouring colours = job.colours();
    Waiting waiting = Waiting.of(colours, colours.start(), colours.target());
    Waiting rigid = waiting.forOnly(job::isRigid);
    List<int[]> cycles = rigid.cycles();
    if (!cycles.isEmpty() && job.task().rule().parking() == 0) {
      board.remark(inWords(cycles, waiting));
    }
    board.noteBound(Cost.MOVES, Bound.evident(colours.misplaced()));
    if (!job.hasTerms() && !job.isLarge()) {
      if (job.task().seeks(Cost.MOVES)) {
        noteFeedback(waiting, rigid, board, budget.portion(TIME_FOR_FEEDBACK));
      }
      return;
    }
    noteCycles(cycles, board);
    noteDeadlines(waiting, board);
    if (board.verdict() == Verdict.NO) {
      return;
    }
    double share = job.task().seeks(Cost.PARKED) ? TIME_FOR_PARKED : TIME_FOR_FEEDBACK;
    noteFeedback(waiting, rigid, board, budget.portion(share));
    if (colours.hasFixedEnds()) {
      Budget time = budget.portion(share);
      Consumer<MoveList> offer =
          moves -> board.offer(new Outcome.Yes(moves, 0, NAME), job.task().rule().parking());
      if (job.together() > 1) {
        job.direct(colours.target(), job.together(), false, time).ifPresent(offer);
      }
      if (board.verdict() != Verdict.YES || board.isOpen(Cost.TOGETHER)) {
        job.direct(
                colours.target(),
                job.together() == Terms.LEAST_TOGETHER
                    ? board.bound(Cost.TOGETHER).intValue()
                    : job.together(),
                job.task().rule().parking() > 0,
                time)
            .ifPresent(offer);
      }
    }
  }

  /**
   * The first of a rigid cycle's vertices to move needs all the others to move at the same instant.
   */
  private void noteCycles(List<int[]> cycles, Board board) {
    int[] members =
        cycles.stream().max(Comparator.comparingInt(cycle -> cycle.length)).orElse(new int[0]);
    int largest = members.length;
    board.noteBound(
        Cost.TOGETHER,
        new Bound(
            largest,
            Proof.line("rigid", Arrays.stream(members).map(job.colours()::positionOf).toArray())),
        0,
        Board.ANY);
    if (job.task().rule().parking() > 0) {
      return;
    }
    // Without looser terms, the engines give the same NO with a certificate.
    if (largest > job.together() && (job.task().rule().terms().areLooser() || job.isLarge())) {
      board.refute(
          NAME,
          inWords(
              cycles, Waiting.of(job.colours(), job.colours().start(), job.colours().target())));
    }
    cycles.stream()
        .filter(unused -> job.together() > 1)
        .flatMap(cycle -> job.task().constraints().crowdsAmong(cycle).stream())
        .filter(crowd -> crowd.tokens().length > crowd.perPhase())
        .findFirst()
        .ifPresent(
            crowd ->
                board.refute(
                    NAME,
                    named(
                        crowd.tokens(),
                        "these "
                            + crowd.tokens().length
                            + " vertices must move at one instant, which "
                            + crowd.option()
                            + " does not allow")));
  }

  private void noteDeadlines(Waiting waiting, Board board) {
    boolean parks = job.task().rule().parking() > 0;
    Deadlines deadlines =
        new Deadlines(
            job.colours(),
            waiting,
            job.task().constraints(),
            vertex -> !parks && job.isRigid(vertex),
            job.together() > 1);
    board.noteBound(
        Cost.PHASES,
        new Bound(deadlines.fewestPhases(), Proof.line("deadlines")),
        parks ? Board.ANY : 0,
        job.together());
    if (board.verdict() != Verdict.NO) {
      deadlines.fault().ifPresent(why -> board.refute("limits", why));
    }
  }

  /**
   * Unless moves are linked, each cycle has a vertex that moves twice. In a rigid cycle that vertex
   * parks.
   */
  private void noteFeedback(Waiting waiting, Waiting rigid, Board board, Budget budget) {
    Recolouring colours = job.colours();
    IntToLongFunction price = colours.columns()::price;
    long once =
        IntStream.range(0, colours.tokens()).filter(colours::mustMove).mapToLong(price).sum();
    board.noteBound(Cost.PRICE, Bound.evident(once));
    if (job.together() > 1) {
      return;
    }
    if (job.task().seeks(Cost.PARKED)) {
      board.noteBound(Cost.PARKED, boundOn(rigid, 0, budget), Board.ANY, 1);
    }
    Bound sum = Bound.evident(once).max(boundOn(waiting, once, budget));
    board.noteBound(Cost.PRICE, sum, Board.ANY, 1);
    if (job.task().rule().terms().price().isEmpty()) {
      board.noteBound(Cost.MOVES, sum, Board.ANY, 1);
      job.task().constraints().crowdsAmong(IntStream.range(0, colours.tokens()).toArray()).stream()
          .filter(crowd -> crowd.tokens().length == colours.tokens())
          .forEach(crowd -> board.noteBound(Cost.PHASES, crowd.phasesFor(sum), Board.ANY, 1));
    }
  }

  /** Adds the least price of a feedback set to what is paid in any case. */
  private Bound boundOn(Waiting digraph, long paid, Budget budget) {
    Recolouring colours = job.colours();
    long work = ColourJob.workFor(digraph.cycles().stream().mapToInt(cycle -> cycle.length).sum());
    Bound bound = FeedbackSet.of(digraph, colours.columns()::price, work, budget).bound();
    return new Bound(
        paid + bound.capped(),
        bound
            .proof()
            .renamed(vertex -> colours.positionOf((int) vertex))
            .after(Proof.line("cycles")));
  }

  private Conclusion.Explanation inWords(List<int[]> cycles, Waiting waiting) {
    List<int[]> bySize =
        cycles.stream().sorted(Comparator.comparingInt(cycle -> -cycle.length)).toList();
    String sizes =
        bySize.stream()
            .limit(MOST_SIZES)
            .map(cycle -> Integer.toString(cycle.length))
            .collect(Collectors.joining(", ", "", cycles.size() > MOST_SIZES ? ", ..." : ""));
    int enough = waiting.cycles().stream().mapToInt(cycle -> cycle.length).max().orElseThrow();
    return named(
        bySize.get(0),
        "vertices without a temporary colour wait for each other in "
            + (cycles.size() == 1 ? "a cycle of " : cycles.size() + " cycles, of ")
            + sizes
            + "; --together "
            + enough
            + " or --parking total would break "
            + (cycles.size() == 1 ? "it" : "them, the largest being"));
  }

  private Conclusion.Explanation named(int[] vertices, String sentence) {
    return new Conclusion.Explanation(
        Arrays.stream(vertices).sorted().map(job.colours()::positionOf).toArray(), sentence);
  }
}
