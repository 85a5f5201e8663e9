package org.tokenjump.model;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** What is known about an instance, from the engine that found it to the record that states it. */
public sealed interface Outcome extends Serializable {
  Verdict verdict();

  /** A proven bound on the shortest length. */
  default Bound bound() {
    return Bound.NONE;
  }

  default BigInteger lowerBound() {
    return bound().value();
  }

  /** Returns the bound, but no more than a long holds. */
  default long cappedBound() {
    return bound().capped();
  }

  /** A sequence exists, and here it is. */
  record Yes(Moves moves, @Override Bound bound, String decidedBy) implements Outcome {
    public static final Yes NOTHING_TO_MOVE = new Yes(MoveList.EMPTY, 0, "trivial");

    /** The bound must be {@link Bound#evident}. */
    public Yes(Moves moves, long evident, String decidedBy) {
      this(moves, Bound.evident(evident), decidedBy);
    }

    @Override
    public Verdict verdict() {
      return Verdict.YES;
    }

    /** Throws {@link Contradiction} if the bound is above the length. */
    public boolean optimal() {
      return checked().moves.length().equals(lowerBound());
    }

    /** Returns this, or throws {@link Contradiction} if the bound is above the length. */
    public Yes checked() {
      if (moves.length().compareTo(lowerBound()) < 0) {
        throw new Contradiction(inWords(), "a bound says that " + lowerBound() + " are needed");
      }
      return this;
    }

    /** Says why the moves are not given, or nothing if they are few enough. */
    public String whyUnlisted(long maxMoves) {
      return moves.longerThan(maxMoves)
          ? "the sequence of "
              + moves.length()
              + " moves is longer than --max-moves "
              + maxMoves
              + ", so it is neither written nor replayed"
          : "";
    }

    public Yes withMoves(Moves other) {
      return new Yes(other, bound, decidedBy);
    }

    /** Keeps the shorter sequence and the higher bound of two outcomes for one instance. */
    public Yes improvedBy(Outcome other) {
      requireAgreement(other);
      Moves best =
          other instanceof Yes yes && Objective.FEWEST_MOVES.prefers(yes.moves, moves)
              ? yes.moves
              : moves;
      return new Yes(best, bound.max(other.bound()), decidedBy);
    }
  }

  /** An exhaustive argument shows that no sequence exists. */
  record No(String decidedBy, Proof proof) implements Outcome {
    @Override
    public Verdict verdict() {
      return Verdict.NO;
    }
  }

  /** A limit ran out, or the engine does not apply. */
  record Unknown(String reason, @Override Bound bound) implements Outcome {
    /** The bound must be {@link Bound#evident}. */
    public Unknown(String reason, long evident) {
      this(reason, Bound.evident(evident));
    }

    @Override
    public Verdict verdict() {
      return Verdict.UNKNOWN;
    }
  }

  /**
   * Throws {@link Contradiction} if one of two outcomes for an instance is YES and the other NO.
   */
  default void requireAgreement(Outcome other) {
    if (verdict() != other.verdict() && !(this instanceof Unknown) && !(other instanceof Unknown)) {
      throw new Contradiction(inWords(), other.inWords());
    }
  }

  default String inWords() {
    return decidedBy()
        + " answers "
        + verdict()
        + (this instanceof Yes yes ? " in " + yes.moves().length() + " moves" : "");
  }

  /** The name of the engine or the rule that gave the verdict, if there is one. */
  default String decidedBy() {
    return "";
  }

  /** Says why there is no verdict, or why a YES comes without its moves. Otherwise it is empty. */
  default String reason(long maxMoves) {
    return this instanceof Yes yes
        ? yes.whyUnlisted(maxMoves)
        : this instanceof Unknown unknown ? unknown.reason() : "";
  }

  /** Returns the moves of a YES, unless they are too many to write. */
  default Optional<Moves> movesUpTo(long maxMoves) {
    return this instanceof Yes yes && !yes.moves().longerThan(maxMoves)
        ? Optional.of(yes.moves())
        : Optional.empty();
  }

  default Outcome mapMoves(UnaryOperator<Moves> change) {
    return this instanceof Yes yes ? yes.withMoves(change.apply(yes.moves())) : this;
  }

  /** Changes the proof of a NO, or that of a bound. */
  default Outcome mapProof(UnaryOperator<Proof> change) {
    return this instanceof No no
        ? new No(no.decidedBy(), change.apply(no.proof()))
        : mapBound(bound -> bound.mapProof(change));
  }

  default Outcome withEvidentBound(long bound) {
    return mapBound(unused -> Bound.evident(bound));
  }

  default Outcome withBoundAtLeast(Bound other) {
    return mapBound(bound -> bound.max(other));
  }

  default Outcome mapBound(UnaryOperator<Bound> change) {
    Bound bound = change.apply(bound());
    return this instanceof Yes yes
        ? new Yes(yes.moves(), bound, yes.decidedBy())
        : this instanceof Unknown unknown ? new Unknown(unknown.reason(), bound) : this;
  }

  /** Drops the moves and the proof, so that the outcome is small and can leave its task. */
  default Outcome detached(String whyNoCertificate) {
    return mapMoves(moves -> new Moves.Counted(moves.length(), whyNoCertificate))
        .mapProof(proof -> new Proof.Lacking(whyNoCertificate));
  }
}
