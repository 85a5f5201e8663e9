package org.tokenjump.rules;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Choices;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Recolouring;
import org.tokenjump.search.cliques.CliqueInstance;
import org.tokenjump.search.shorten.ShortestSearch;

/**
 * Parking as jumping. For plain tokens a parking place is an isolated vertex. Under recolouring it
 * is one more option for each vertex, and those of one place conflict with each other, which takes
 * the square of their number.
 *
 * @param parkable under recolouring, the ascending vertices that may park; unless these are all,
 *     only a YES carries over
 */
public record Places(Problem original, int count, int[] parkable) implements Restatement {
  public static Places forAll(Problem original, int count) {
    return new Places(original, count, IntStream.range(0, original.tokens()).toArray());
  }

  @Override
  public Instance jumping(Budget budget) {
    if (!(original instanceof Instance instance)) {
      return inCliques(budget).orElseThrow().explicit(budget);
    }
    int[][] rows = new int[instance.positions() + count][];
    Arrays.setAll(
        rows,
        v -> v < instance.positions() ? instance.graph().neighbours(v) : IntArrays.EMPTY_ARRAY);
    return new Instance(new Graph(rows), instance.start(), instance.target());
  }

  @Override
  public Optional<CliqueInstance> inCliques(Budget budget) {
    return original instanceof Recolouring colours
        ? new ColourChoices(colours)
            .inCliques(budget)
            .map(plain -> count == 0 ? plain : withPlaces(plain, budget))
        : Optional.empty();
  }

  @Override
  public Outcome lift(Outcome jumped) {
    if (count == 0) {
      return jumped;
    }
    if (jumped instanceof Outcome.Yes yes && yes.moves().longerThan(ShortestSearch.LONGEST)) {
      return new Outcome.Unknown("the sequence with parking is too long to list", 0);
    }
    long[] keys = keys();
    Outcome lifted =
        jumped.mapMoves(this::lift).mapProof(proof -> proof.renamed(option -> keys[(int) option]));
    return parkable.length == original.tokens()
        ? lifted
        : lifted instanceof Outcome.No
            ? new Outcome.Unknown("too many vertices would need a parking place", 0)
            : lifted.withBound(0);
  }

  /** A move from one place to another is dropped. */
  public MoveList lift(Moves jumps) {
    long[] keys = keys();
    MoveList.Builder moves = new MoveList.Builder();
    jumps
        .renamed(option -> keys[option] < original.positions() ? (int) keys[option] : Moves.NOWHERE)
        .forEach(
            (from, to) -> {
              if (from != to) {
                moves.move(from, to);
              }
            });
    return moves.build();
  }

  /**
   * Returns, for each vertex of the jumps, the position that it is, or else the key of its place.
   */
  private long[] keys() {
    if (!(original instanceof Recolouring colours)) {
      return LongStream.range(0, (long) original.positions() + count).toArray();
    }
    return IntStream.range(0, colours.tokens())
        .boxed()
        .flatMapToLong(
            vertex ->
                LongStream.concat(
                    colours.palettes().choices().of(vertex).asLongStream(),
                    IntStream.rangeClosed(1, placesOf(vertex))
                        .mapToLong(place -> Proof.keyOfPlace(colours.start()[vertex], place))))
        .toArray();
  }

  private int placesOf(int vertex) {
    return Arrays.binarySearch(parkable, vertex) < 0 ? 0 : count;
  }

  private CliqueInstance withPlaces(CliqueInstance plain, Budget budget) {
    budget.reserve(
        (24L + 4L * parkable.length) * parkable.length * count + 8 * plain.conflicts().edgeCount());
    Choices choices = plain.options();
    int[] first = new int[original.tokens() + 1];
    IntStream.range(0, original.tokens())
        .forEach(
            vertex ->
                first[vertex + 1] = first[vertex] + choices.countOf(vertex) + placesOf(vertex));
    IntUnaryOperator shift =
        choice -> choice - choices.first(choices.owner(choice)) + first[choices.owner(choice)];
    UnaryOperator<int[]> shifted = some -> Arrays.stream(some).map(shift).toArray();
    int[][] rows = new int[first[original.tokens()]][];
    IntStream.range(0, choices.count())
        .forEach(
            choice ->
                rows[shift.applyAsInt(choice)] =
                    shifted.apply(plain.conflicts().neighbours(choice)));
    for (int place = 1; place <= count; place++) {
      int fromEnd = place;
      int[] all = Arrays.stream(parkable).map(vertex -> first[vertex + 1] - fromEnd).toArray();
      for (int i = 0; i < all.length; i++) {
        rows[all[i]] = Arrays.copyOf(all, all.length - 1);
        System.arraycopy(all, i + 1, rows[all[i]], i, all.length - i - 1);
      }
      budget.check();
    }
    return new CliqueInstance(
        new Graph(rows),
        new Choices(first),
        shifted.apply(plain.start()),
        shifted.apply(plain.target()));
  }
}
