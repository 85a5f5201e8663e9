package org.tokenjump.check.certificate;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Subinstance;
import org.tokenjump.model.Text;

/**
 * A proof that a sequence needs so many moves. Any number of steps lead to smaller instances, such
 * that a sequence would give no longer ones there. Each of those ends with a bound of its own.
 *
 * @param vertexOf gives the vertex of a label in this instance, or a negative number
 */
record Lengths(
    Statements in, Instance instance, ToIntFunction<String> vertexOf, Known known, Budget budget) {
  /** What holds beyond the rule of jumping. A step that ignores it stays sound. */
  enum Known {
    NOTHING,
    /** Every move follows an edge. */
    SLIDES,
    /** The graph has no room for one more token. */
    FULL
  }

  /** Reads the proof to its end, and returns its bound. */
  BigInteger prove() {
    in.nameVertices(vertexOf);
    return in.nested(
        () ->
            switch (in.keyword()) {
              case "keep", "dominated" ->
                  on(keptByKernel(), known == Known.FULL ? known : Known.NOTHING).prove();
              case "pinned", "cages" -> on(keptForSlides(), known).prove();
              case "part", "component" -> sumOfParts();
              case "clique" -> Cliques.listed(in, instance, budget).fewestMoves(vertexOf);
              case "blocks" -> CostMerges.prove(in, instance, budget);
              case "potentials" -> BigInteger.valueOf(byPotentials());
              default -> BigInteger.valueOf(bySearch());
            });
  }

  private Lengths on(int[] vertices, Known still) {
    return new Lengths(
        in,
        Subinstance.of(instance, vertices).instance(),
        label -> Arrays.binarySearch(vertices, vertexOf.applyAsInt(label)),
        still,
        budget);
  }

  private BitSet all() {
    BitSet all = new BitSet();
    all.set(0, instance.positions());
    return all;
  }

  private int[] keptByKernel() {
    if (in.is("keep")) {
      return Cuts.read(
              in,
              Cuts.keysBy(vertexOf),
              Cuts.keysOf(instance.start()),
              Cuts.keysOf(instance.target()))
          .keepingLengths(instance.tokens())
          .checkOn(instance.graph(), budget);
    }
    BitSet alive = all();
    nameOnly(alive);
    for (Deletions deletions = new Deletions(in, instance, alive, new Independence(budget));
        in.is("dominated");
        in.next()) {
      deletions.deleteDominated(in.vertex(), in.vertex());
    }
    return alive.stream().toArray();
  }

  private void nameOnly(BitSet alive) {
    in.nameVertices(
        label -> {
          int vertex = vertexOf.applyAsInt(label);
          return vertex >= 0 && alive.get(vertex) ? vertex : -1;
        });
  }

  private int[] keptForSlides() {
    requireSlides();
    if (in.is("cages")) {
      CagedTokens cages = new CagedTokens(in, instance, budget);
      in.require(!cages.excludeOtherEnd(), "these cages leave no sequence at all");
      return cages.withoutShut();
    }
    int[] kept = Slides.awayFromPinned(in, instance);
    in.next();
    return kept;
  }

  /**
   * Each move enters one part, or the rest. The entries into a set of vertices are a sequence for
   * it if all else is full, and in any case they reach the target's vertices there.
   */
  private BigInteger sumOfParts() {
    String keyword = in.keyword();
    boolean areComponents = in.is("component");
    Independence solver = new Independence(budget);
    BitSet rest = all();
    BigInteger sum = BigInteger.ZERO;
    boolean needsRestFull = false;
    while (in.is(keyword)) {
      nameOnly(rest);
      int[] part = Arrays.stream(in.vertices()).sorted().toArray();
      requireApart(part, areComponents, solver);
      Arrays.stream(part).forEach(rest::clear);
      in.next();
      Lengths own = on(part, areComponents ? known : Known.FULL);
      BigInteger moves = own.prove();
      needsRestFull |=
          !areComponents && moves.compareTo(BigInteger.valueOf(own.instance.misplaced())) > 0;
      sum = sum.add(moves);
    }
    int[] others = rest.stream().toArray();
    if (needsRestFull) {
      requireApart(others, false, solver);
    }
    return sum.add(on(others, areComponents ? known : Known.NOTHING).prove());
  }

  /** Where the whole graph is full, so is each of its components. */
  private void requireApart(int[] part, boolean isComponent, Independence solver) {
    boolean isClosed =
        Arrays.stream(part)
            .allMatch(
                vertex ->
                    Deletions.count(part, instance.graph().neighbours(vertex))
                        == instance.graph().degree(vertex));
    if (isComponent) {
      requireSlides();
      in.require(
          isClosed
              && Deletions.count(instance.start(), part)
                  == Deletions.count(instance.target(), part),
          "an edge leads out of these vertices, or the ends differ in their number of tokens here");
    } else if (!isClosed || known != Known.FULL) {
      Deletions.requireFull(in, instance, part, solver);
    }
  }

  /** A slide changes the sum of the tokens' potentials by at most 1. */
  private long byPotentials() {
    requireSlides();
    int[] potential = new int[instance.positions()];
    for (in.next(); in.is("potential"); in.next()) {
      int value = in.number(Integer.MAX_VALUE);
      Arrays.stream(in.vertices()).forEach(vertex -> potential[vertex] = value);
    }
    instance
        .graph()
        .forEachEdge(
            (u, v) ->
                in.require(
                    Math.abs(potential[(int) u] - potential[(int) v]) <= 1,
                    "the potentials differ by more than 1 along an edge"));
    return Math.abs(
        IntStream.range(0, instance.tokens())
            .mapToLong(i -> potential[instance.start()[i]] - (long) potential[instance.target()[i]])
            .sum());
  }

  private long bySearch() {
    long before = budget.memoryUsed();
    long bound =
        switch (in.keyword()) {
          case "misplaced" -> instance.misplaced();
          case "order" ->
              instance.misplaced()
                  + refuted(
                      excess -> Orders.exists(instance, excess, budget),
                      "an order has a smaller excess");
          case "balls" -> {
            boolean slides = readsSlides();
            yield Balls.ofMoves(instance, slides, in.number(Integer.MAX_VALUE), budget);
          }
          case "detours" -> {
            boolean slides = readsSlides();
            Instance from = in.from(instance);
            yield instance.misplaced()
                + refuted(
                    detours -> Detours.suffice(from, slides, detours, budget),
                    "fewer detours are enough");
          }
          default ->
              throw in.refusal(
                  "expected the proof of a length, but found " + Text.excerpt(in.keyword()));
        };
    budget.release(budget.memoryUsed() - before);
    in.next();
    return bound;
  }

  /** Reads a number, and confirms that one less is not enough. */
  private long refuted(IntPredicate isEnough, String otherwise) {
    int stated = in.number(Integer.MAX_VALUE);
    in.require(stated == 0 || !isEnough.test(stated - 1), otherwise);
    return stated;
  }

  private boolean readsSlides() {
    String moves = in.word();
    in.require(
        moves.equals("jumps") || (moves.equals("slides") && known == Known.SLIDES),
        "expected 'jumps', or under sliding 'slides'");
    return moves.equals("slides");
  }

  private void requireSlides() {
    in.require(known == Known.SLIDES, "this holds only for slides" + Statements.OTHER_RULE);
  }
}
