package org.tokenjump.rules;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Proof;
import org.tokenjump.search.shorten.ShortestSearch;

/**
 * Restates an instance with a number of parking places as one of jumping, where each place is a
 * position.
 */
public sealed interface ParkingPlaces extends Restatement
    permits ParkingPlaces.ForTokens, ColourParking {
  Problem original();

  int count();

  /**
   * Returns, for each vertex of the jumps, the position that it is, or else the key of its place.
   */
  long[] keys();

  @Override
  default Outcome lift(Outcome jumped) {
    if (count() == 0) {
      return jumped;
    }
    if (jumped instanceof Outcome.Yes yes && yes.moves().longerThan(ShortestSearch.LONGEST)) {
      return new Outcome.Unknown("the sequence with parking is too long to list", 0);
    }
    return jumped.mapMoves(this::lift).mapProof(this::named);
  }

  /** Returns a proof about the jumps in the keys of the original. */
  default Proof named(Proof proof) {
    return (out, budget) -> {
      long[] keys = keys();
      proof.renamed(option -> keys[(int) option]).write(out, budget);
    };
  }

  /** A move from one parking place to another is dropped. */
  default MoveList lift(Moves jumps) {
    long[] keys = keys();
    MoveList.Builder moves = new MoveList.Builder();
    jumps
        .renamed(
            option -> keys[option] < original().positions() ? (int) keys[option] : Moves.NOWHERE)
        .forEach(
            (from, to) -> {
              if (from != to) {
                moves.move(from, to);
              }
            });
    return moves.build();
  }

  /** For plain tokens, a parking place is an isolated vertex. */
  record ForTokens(Instance original, int count) implements ParkingPlaces {
    @Override
    public Instance jumping(Budget budget) {
      int[][] rows = new int[original.positions() + count][];
      Arrays.setAll(
          rows,
          v -> v < original.positions() ? original.graph().neighbours(v) : IntArrays.EMPTY_ARRAY);
      return new Instance(new Graph(rows), original.start(), original.target());
    }

    @Override
    public long[] keys() {
      return LongStream.concat(
              LongStream.range(0, original.positions()),
              IntStream.rangeClosed(1, count).mapToLong(place -> Proof.keyOfPlace(0, place)))
          .toArray();
    }
  }
}
