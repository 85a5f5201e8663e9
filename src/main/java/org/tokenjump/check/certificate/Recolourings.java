package org.tokenjump.check.certificate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToLongFunction;
import org.tokenjump.check.ColourRule;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Goal;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Recolouring;

/**
 * The colourings that a plan with open ends can end on. Each vertex that ends elsewhere than it
 * starts is paid for once.
 */
final class Recolourings {
  private final Statements in;
  private final Recolouring problem;
  private final IntToLongFunction price;
  private final Budget budget;
  private final ColourRule rule;

  /** A vertex that is paid for, and has no new colour yet, has {@link Moves#NOWHERE} here. */
  private final int[] colouring;

  /** These vertices are known to end as the colouring has them. */
  private final BitSet settled = new BitSet();

  private final long forcedPrice;

  /**
   * Pays for the vertices that cannot stay, and for those that are in the way of a fixed target.
   */
  Recolourings(Statements in, Recolouring problem, IntToLongFunction price, Budget budget) {
    this.in = in;
    this.problem = problem;
    this.price = price;
    this.budget = budget;
    this.rule = new ColourRule(problem);
    this.colouring = problem.start().clone();
    BitSet forced = ClosedSets.bitsOf(new WhoWaits(problem).movers().toArray());
    Arrays.stream(problem.target())
        .filter(choice -> choice >= 0)
        .flatMap(choice -> Arrays.stream(rule.clashing(choice, problem.start())))
        .forEach(forced::set);
    this.forcedPrice = forced.stream().mapToLong(price).sum();
    forced.stream().forEach(vertex -> colouring[vertex] = Moves.NOWHERE);
    for (int vertex = 0; vertex < colouring.length; vertex++) {
      if (problem.target()[vertex] != Goal.ANY) {
        colouring[vertex] = problem.target()[vertex];
        settled.set(vertex);
      }
    }
  }

  long forcedPrice() {
    return forcedPrice;
  }

  /** Of two vertices that are still on their start and clash, one has to go. */
  int[] rivalsOf(int vertex) {
    return settled.get(vertex) || colouring[vertex] < 0
        ? new int[0]
        : Arrays.stream(rule.clashing(colouring[vertex], colouring))
            .filter(other -> !settled.get(other))
            .toArray();
  }

  /**
   * Reads a tree of cases in which each colouring costs at least the wanted price, and returns
   * that.
   */
  long refuteBelow(long wanted) {
    in.next();
    evicting(new int[0], wanted - forcedPrice);
    return wanted;
  }

  /**
   * Pays for these vertices. If that leaves some of the wanted price, the next line parts the case
   * further.
   */
  private void evicting(int[] vertices, long missing) {
    long left = missing - Arrays.stream(vertices).mapToLong(price).sum();
    if (left <= 0) {
      return;
    }
    Arrays.stream(vertices).forEach(vertex -> colouring[vertex] = Moves.NOWHERE);
    in.require(
        in.is("recolour") || in.is("clash"),
        "expected 'recolour' or 'clash', as this case costs too little");
    boolean recolours = in.is("recolour");
    int vertex = problem.vertexOf(in.vertex());
    in.require(
        !settled.get(vertex) && recolours == (colouring[vertex] < 0),
        "in this case the vertex is settled, or the other keyword goes with it");
    in.next();
    in.nested(() -> recolours ? tryColours(vertex, left) : cure(vertex, left));
    Arrays.stream(vertices).forEach(gone -> colouring[gone] = problem.start()[gone]);
  }

  private boolean tryColours(int vertex, long missing) {
    settled.set(vertex);
    for (int choice :
        problem
            .palettes()
            .choices()
            .of(vertex)
            .filter(own -> own != problem.start()[vertex])
            .toArray()) {
      budget.check();
      int[] clashing = rule.clashing(choice, colouring);
      if (Arrays.stream(clashing).noneMatch(settled::get)) {
        colouring[vertex] = choice;
        evicting(clashing, missing);
      }
    }
    colouring[vertex] = Moves.NOWHERE;
    settled.clear(vertex);
    return true;
  }

  /** Either the vertex goes, or all that clash with it do. */
  private boolean cure(int vertex, long missing) {
    int[] rivals = rivalsOf(vertex);
    evicting(new int[] {vertex}, missing);
    evicting(rivals, missing);
    return true;
  }
}
