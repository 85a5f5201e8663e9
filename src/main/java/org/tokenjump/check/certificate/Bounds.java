package org.tokenjump.check.certificate;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.tokenjump.check.ConstraintCheck;
import org.tokenjump.check.PhaseBound;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Cost;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Terms;
import org.tokenjump.model.Text;
import org.tokenjump.model.VertexColumns;

/**
 * The sections 'bound' of a certificate. Each states a bound and the plans that it is about, and a
 * proof follows. A proof yields a number, which must be at least the stated one.
 *
 * @param asked the rule of the task; a section has its own parking places and linked moves
 */
record Bounds(
    Statements in,
    Problem problem,
    Rule asked,
    List<ConstraintCheck> constraints,
    ToIntFunction<String> vertexOf,
    Budget budget) {
  /**
   * What one section is to prove.
   *
   * @param fewestParked the bound on parking that the certificate has proven before
   */
  record Section(Cost cost, BigInteger value, Rule rule, int fewestParked) {
    /** Returns the value, but no more than can be counted up to. */
    long wanted() {
      return value.min(BigInteger.valueOf(Long.MAX_VALUE / 2)).longValue();
    }
  }

  /** The proofs for one kind of problem. */
  interface Methods {
    /** Reads a proof to its end, and returns the bound that it gives. */
    BigInteger prove(Section section);
  }

  void checkAll(Methods methods, int fewestParked, Consumer<ProvenBound> confirmed) {
    in.expect("bound");
    while (in.is("bound")) {
      long line = in.line();
      String word = in.word();
      Cost cost =
          Arrays.stream(Cost.values())
              .filter(kind -> kind.word().equals(word))
              .findAny()
              .orElseThrow(() -> in.refusal("there is no such cost"));
      BigInteger value = in.integer();
      int places = most(0);
      int together = most(1);
      in.next();
      in.nameVertices(vertexOf);
      Terms terms = asked.terms();
      Rule rule =
          asked
              .withParking(asked.servesPlanning() ? Math.min(places, problem.tokens()) : 0)
              .withTerms(
                  new Terms(
                      terms.openEnds(),
                      terms.cleared(),
                      asked.hasColours() ? together : 1,
                      terms.price(),
                      terms.windows(),
                      terms.groups()));
      long before = budget.memoryUsed();
      BigInteger proven = prove(methods, new Section(cost, value, rule, fewestParked));
      budget.release(budget.memoryUsed() - before);
      if (proven.compareTo(value) < 0) {
        throw new BadCertificate(line, "the proof gives a bound of only " + proven);
      }
      confirmed.accept(
          new ProvenBound(
              cost, value, places >= problem.tokens() ? Integer.MAX_VALUE : places, together));
    }
  }

  private int most(int least) {
    String word = in.word();
    in.require(
        word.equals(Certificate.ANY)
            || (word.matches("[0-9]{1,9}") && Integer.parseInt(word) >= least),
        "expected 'any', or a number from " + least);
    return word.equals(Certificate.ANY) ? Integer.MAX_VALUE : Integer.parseInt(word);
  }

  private BigInteger prove(Methods methods, Section section) {
    if (section.cost == Cost.PHASES && in.is("ends")) {
      return done(PhaseBound.upTo(section.wanted(), problem, section.rule, budget));
    }
    if (section.cost == Cost.PHASES && in.is("crowded")) {
      // All moves compete for the room in the phases.
      BigInteger room = BigInteger.valueOf(roomForAll());
      BigInteger moves = section.value.subtract(BigInteger.ONE).multiply(room).add(BigInteger.ONE);
      in.next();
      return methods
          .prove(new Section(Cost.MOVES, moves, section.rule, 0))
          .add(room)
          .subtract(BigInteger.ONE)
          .divide(room);
    }
    return methods.prove(section);
  }

  private long roomForAll() {
    return constraints.stream()
        .flatMap(constraint -> constraint.rooms().stream())
        .filter(
            room ->
                IntStream.range(0, problem.tokens())
                    .map(room.groupOf())
                    .allMatch(
                        group ->
                            group != VertexColumns.EMPTY && group == room.groupOf().applyAsInt(0)))
        .mapToLong(ConstraintCheck.Room::moves)
        .min()
        .orElseThrow(() -> in.refusal("no option limits all the moves of a phase"));
  }

  /** Ends a proof of one line. */
  BigInteger done(long bound) {
    in.next();
    return BigInteger.valueOf(bound);
  }

  BadCertificate noSuchProof(Section section) {
    return in.refusal(
        Text.excerpt(in.keyword())
            + " proves no bound on "
            + section.cost.word()
            + " for these plans"
            + Statements.OTHER_RULE);
  }
}
