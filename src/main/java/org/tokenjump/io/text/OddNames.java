package org.tokenjump.io.text;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import org.tokenjump.io.Location;
import org.tokenjump.model.Text;

/**
 * Finds the vertices or colours that were probably not meant as such: twins of another,
 * placeholders, and those that look like none of the others. They stay, but the user is told.
 *
 * @param places gives the line on which the name with an index first stands
 */
public record OddNames(
    String noun, String plural, List<String> names, IntFunction<Location> places) {
  private static final int MOST_WARNINGS = 5;

  private enum Shape {
    NUMBER,
    MOMENT,
    BRACKETED,
    WORD
  }

  /** The function says how much the name with an index counts for what is usual. */
  public List<String> warnings(IntToLongFunction weightOf) {
    List<String> warnings = new ArrayList<>();
    Object2IntOpenHashMap<String> firstByForm = new Object2IntOpenHashMap<>(names.size());
    firstByForm.defaultReturnValue(-1);
    Map<Shape, Long> weights = new EnumMap<>(Shape.class);
    Map<Shape, Integer> firstOfShape = new EnumMap<>(Shape.class);
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      Optional<String> doubt =
          doubtAbout(name, firstByForm.putIfAbsent(Spelling.twinForm(name), i));
      if (doubt.isPresent() && warnings.size() < MOST_WARNINGS) {
        warnings.add(places.apply(i).warning(doubt.get()));
      } else if (doubt.isEmpty()) {
        Shape shape = shapeOf(name);
        weights.merge(shape, weightOf.applyAsLong(i), Long::sum);
        firstOfShape.putIfAbsent(shape, i);
      }
    }
    long all = weights.values().stream().mapToLong(weight -> weight).sum();
    firstOfShape.forEach(
        (shape, usual) -> {
          if (all > 0 && 4 * weights.getOrDefault(shape, 0L) >= 3 * all) {
            firstOfShape.values().stream()
                .filter(odd -> !odd.equals(usual))
                .forEach(odd -> warnings.add(unlike(odd, names.get(usual))));
          }
        });
    return warnings;
  }

  private Optional<String> doubtAbout(String name, int twin) {
    if (twin >= 0) {
      long line = places.apply(twin).line();
      return Optional.of(
          Text.excerpt(name)
              + " and "
              + Text.excerpt(names.get(twin))
              + (line > 0 ? " on line " + line : "")
              + " are taken for two "
              + plural
              + ", though they differ only in "
              + Spelling.differenceBetween(name, names.get(twin)));
    }
    if (name.indexOf('\t') >= 0 || name.indexOf('\u2028') >= 0) {
      return Optional.of(
          Text.excerpt(name) + " is taken for one name, though it has a tab or a line break in it");
    }
    return NonValues.mayBePlaceholder(name)
        ? Optional.of(
            Text.excerpt(name)
                + " is taken for a "
                + noun
                + "; if it stands for a missing value, leave the cell empty")
        : Optional.empty();
  }

  private String unlike(int odd, String usual) {
    return places
        .apply(odd)
        .warning(
            Text.excerpt(names.get(odd))
                + " is taken for a "
                + noun
                + ", though it looks unlike most, such as "
                + Text.excerpt(usual)
                + "; if it is mistyped, correct it");
  }

  private static Shape shapeOf(String name) {
    if ("([{'".indexOf(name.charAt(0)) >= 0) {
      return Shape.BRACKETED;
    }
    if (name.charAt(0) > '9') {
      return Shape.WORD;
    }
    return Numbers.isNumber(name)
        ? Shape.NUMBER
        : Moments.spelling(name).isPresent() ? Shape.MOMENT : Shape.WORD;
  }
}
