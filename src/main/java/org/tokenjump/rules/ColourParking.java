package org.tokenjump.rules;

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
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;
import org.tokenjump.model.Recolouring;
import org.tokenjump.search.cliques.CliqueInstance;

/**
 * Under recolouring, a parking place is one more option for each vertex. The options of one place
 * conflict with each other, which takes the square of their number.
 *
 * @param parkable the ascending vertices that may park; unless these are all, only a YES carries
 *     over
 */
public record ColourParking(Recolouring original, int count, int[] parkable)
    implements ParkingPlaces {
  public ColourParking(Recolouring original, int count) {
    this(original, count, IntStream.range(0, original.tokens()).toArray());
  }

  @Override
  public Instance jumping(Budget budget) {
    return inCliques(budget).orElseThrow().explicit(budget);
  }

  @Override
  public Optional<CliqueInstance> inCliques(Budget budget) {
    CliqueInstance plain = new ColourChoices(original).cliques(budget);
    return Optional.of(count == 0 ? plain : withPlaces(plain, budget));
  }

  @Override
  public Outcome lift(Outcome jumped) {
    Outcome lifted = ParkingPlaces.super.lift(jumped);
    if (isComplete()) {
      return lifted;
    }
    return lifted instanceof Outcome.No
        ? new Outcome.Unknown("too many vertices would need a parking place", 0)
        : lifted.withEvidentBound(0);
  }

  @Override
  public boolean isComplete() {
    return parkable.length == original.tokens();
  }

  @Override
  public long[] keys() {
    return IntStream.range(0, original.tokens())
        .boxed()
        .flatMapToLong(
            vertex ->
                LongStream.concat(
                    original.palettes().choices().of(vertex).asLongStream(),
                    IntStream.rangeClosed(1, placesOf(vertex))
                        .mapToLong(place -> Proof.keyOfPlace(original.start()[vertex], place))))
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
