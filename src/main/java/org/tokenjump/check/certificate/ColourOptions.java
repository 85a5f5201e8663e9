package org.tokenjump.check.certificate;

import java.util.Arrays;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tokenjump.check.ColourRule;
import org.tokenjump.model.Recolouring;

/**
 * The options of a recolouring: its choices, and after them each parking place once for each
 * vertex. Two vertices cannot have the same place.
 */
record ColourOptions(Recolouring problem, int places) implements TokenOptions {
  private static final Pattern PLACE =
      Pattern.compile("(?s)(.*)" + Certificate.PLACE_MARK + "([1-9]\\d{0,8})");

  @Override
  public long count() {
    return problem.positions() + (long) problem.tokens() * places;
  }

  @Override
  public int owner(int option) {
    return isPlace(option) ? (option - problem.positions()) / places : problem.vertexOf(option);
  }

  @Override
  public IntStream of(int vertex) {
    return IntStream.concat(
        problem.palettes().choices().of(vertex),
        IntStream.range(0, places).map(place -> option(vertex, place)));
  }

  @Override
  public IntStream conflicts(int option) {
    return isPlace(option)
        ? rivals(option)
            .map(vertex -> option + (vertex - owner(option)) * places)
            .filter(other -> other != option)
        : new ColourRule(problem).conflictsOf(option);
  }

  @Override
  public IntStream rivals(int option) {
    return isPlace(option)
        ? IntStream.range(0, problem.tokens())
        : IntStream.concat(
            Arrays.stream(problem.graph().neighbours(owner(option))),
            Arrays.stream(problem.excludedBy(option)).map(this::owner));
  }

  @Override
  public boolean conflict(int first, int second) {
    if (isPlace(first) || isPlace(second)) {
      return isPlace(first) && isPlace(second) && (first - second) % places == 0;
    }
    return new ColourRule(problem).clash(first, second);
  }

  /** Returns the option with this label, or a negative number. */
  int optionOf(String label, ToIntFunction<String> choiceOf) {
    Matcher named = PLACE.matcher(label);
    if (!named.matches()) {
      return choiceOf.applyAsInt(label);
    }
    int choice = choiceOf.applyAsInt(named.group(1));
    int place = Integer.parseInt(named.group(2)) - 1;
    return choice < 0 || place >= places ? -1 : option(owner(choice), place);
  }

  private int option(int vertex, int place) {
    return problem.positions() + vertex * places + place;
  }

  private boolean isPlace(int option) {
    return option >= problem.positions();
  }
}
