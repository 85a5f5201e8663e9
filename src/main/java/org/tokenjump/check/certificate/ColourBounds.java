package org.tokenjump.check.certificate;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.tokenjump.model.Cost;
import org.tokenjump.model.Recolouring;

/** The proofs of bounds for a recolouring. */
final class ColourBounds implements Bounds.Methods {
  private final Bounds bounds;
  private final Statements in;
  private final Recolouring problem;
  private final WhoWaits waits;

  ColourBounds(Bounds bounds, Recolouring problem) {
    this.bounds = bounds;
    this.in = bounds.in();
    this.problem = problem;
    this.waits = new WhoWaits(problem);
  }

  @Override
  public BigInteger prove(Bounds.Section section) {
    return switch (section.cost()) {
      case MOVES, PRICE -> sumOfMoves(section);
      case PHASES -> phases(section);
      case PARKED -> parked(section);
      case TOGETHER -> together(section);
      case OVERDUE, PARKING -> throw bounds.noSuchProof(section);
    };
  }

  private BigInteger sumOfMoves(Bounds.Section section) {
    IntToLongFunction price = section.cost() == Cost.PRICE ? problem.columns()::price : vertex -> 1;
    long once = waits.movers().mapToLong(price).sum();
    if (in.is("misplaced")) {
      return bounds.done(once);
    }
    if (in.is("cycles") && isSingle(section)) {
      // The vertices that move just once do so after all that they wait for.
      return BigInteger.valueOf(once + feedback(waits::of, price));
    }
    if (in.is("clashes")) {
      Recolourings changes = new Recolourings(in, problem, price, bounds.budget());
      return BigInteger.valueOf(changes.forcedPrice() + feedback(changes::rivalsOf, price));
    }
    if (in.is("changes")) {
      return BigInteger.valueOf(
          new Recolourings(in, problem, price, bounds.budget()).refuteBelow(section.wanted()));
    }
    if (section.cost() == Cost.MOVES && isPlain(section)) {
      ColourOptions options = optionsFor(section);
      return new Cliques(in, problem, options, bounds.budget())
          .fewestMoves(label -> options.optionOf(label, bounds.vertexOf()));
    }
    throw bounds.noSuchProof(section);
  }

  private BigInteger phases(Bounds.Section section) {
    if (in.is("deadlines")) {
      return bounds.done(
          waits.fewestPhases(
              section.rule(), bounds.constraints(), section.wanted(), bounds.budget()));
    }
    if (in.is("linked")) {
      // In a single phase each vertex goes straight to its target, and is linked with all that it
      // waits for.
      return bounds.done(waits.largestLinked() > section.rule().terms().together() ? 2 : 0);
    }
    if (!isPlain(section)) {
      throw bounds.noSuchProof(section);
    }
    ColourOptions options = optionsFor(section);
    in.nameVertices(label -> options.optionOf(label, bounds.vertexOf()));
    return in.is("balls")
        ? bounds.done(
            Balls.ofPhases(
                new Cliques(in, problem, options, bounds.budget()).asJumping(),
                false,
                section.wanted(),
                bounds.budget()))
        : new CliquePhases(in, problem, options, bounds.budget()).prove(section.wanted());
  }

  private BigInteger parked(Bounds.Section section) {
    if (in.is("cheapest") && isSingle(section)) {
      return bounds.done(
          IntStream.range(0, problem.tokens())
              .mapToLong(problem.columns()::price)
              .sorted()
              .limit(section.fewestParked())
              .sum());
    }
    if (in.is("cycles") && isSingle(section)) {
      // The first of a rigid cycle to leave its start cannot go to its target, so it parks.
      return BigInteger.valueOf(feedback(waits::forRigid, problem.columns()::price));
    }
    throw bounds.noSuchProof(section);
  }

  private BigInteger together(Bounds.Section section) {
    if (in.is("rigid") && section.rule().parking() == 0) {
      int[] vertices = Arrays.stream(in.vertices()).map(problem::vertexOf).distinct().toArray();
      in.require(
          waits.allWaitForEachOther(vertices),
          "these vertices do not all wait for each other, or one has a third colour");
      return bounds.done(vertices.length);
    }
    if (in.is("refuted") && section.rule().parking() == 0 && problem.hasFixedEnds()) {
      in.next();
      Certificate.checkNoWithin(in, problem, bounds.vertexOf(), bounds.budget());
      return BigInteger.TWO;
    }
    throw bounds.noSuchProof(section);
  }

  private long feedback(IntFunction<int[]> successors, IntToLongFunction price) {
    in.next();
    return Feedback.of(in, problem, successors, price, bounds.budget()).prove();
  }

  private ColourOptions optionsFor(Bounds.Section section) {
    return new ColourOptions(problem, section.rule().parking());
  }

  private static boolean isSingle(Bounds.Section section) {
    return section.rule().terms().together() == 1;
  }

  /** Whether the plans are sequences of jumps among the options. */
  private boolean isPlain(Bounds.Section section) {
    return isSingle(section) && problem.hasFixedEnds();
  }
}
