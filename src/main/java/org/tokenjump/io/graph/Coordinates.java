package org.tokenjump.io.graph;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where vertices lie on a map, as a plan or a graph file says. Only the report uses this, and it
 * names the vertices that are left without a point.
 */
public final class Coordinates {
  /** The name for a y that grows downwards, as on a screen. */
  static final String DOWN = "y-down";

  private static final List<String> LONGITUDE = List.of("lon", "lng", "long", "longitude");
  private static final List<String> LATITUDE = List.of("lat", "latitude");

  /** The attributes that can hold coordinates, in lower case. */
  public static final List<String> NAMES =
      Stream.of(LONGITUDE, LATITUDE, List.of("x", "y", "pos")).flatMap(List::stream).toList();

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++[.,]?\\d*+|[.,]\\d++)([eE][-+]?\\d++)?");
  private static final Pattern ANGLE =
      Pattern.compile(
          "([\\d.,]++)[°º\\s]*+(?:([\\d.,]++)['′\\s]*+)?(?:([\\d.,]++)[\"″'\\s]*+)?([A-Za-z])");

  /** North is up. In degrees, x is the longitude. */
  public record Point(double x, double y, boolean inDegrees) {}

  private Coordinates() {}

  /** Reads a point from the attributes of a vertex, which give null for a name that they lack. */
  public static Optional<Point> pointOf(Function<String, @Nullable String> attributes) {
    String[] pos =
        Objects.toString(attributes.apply("pos"), "").replaceAll("[\\[\\]()!]", "").split(",", -1);
    return point(degrees(attributes, LONGITUDE, "EW"), degrees(attributes, LATITUDE, "NS"), true)
        .or(() -> point(number(attributes.apply("x")), number(attributes.apply("y")), false))
        .or(() -> point(number(attributes.apply("x")), -number(attributes.apply(DOWN)), false))
        .or(() -> pos.length < 2 ? Optional.empty() : point(number(pos[0]), number(pos[1]), false));
  }

  private static Optional<Point> point(double x, double y, boolean inDegrees) {
    return Double.isFinite(x) && Double.isFinite(y)
        ? Optional.of(new Point(x, y, inDegrees && Math.abs(y) <= 90 && Math.abs(x) <= 360))
        : Optional.empty();
  }

  /**
   * Reads a number, or an angle such as 9.5 E or 52°31'12"N. The letters are the positive side and
   * the negative one.
   */
  private static double degrees(
      Function<String, @Nullable String> attributes, List<String> names, String sides) {
    String text =
        names.stream().map(attributes).filter(Objects::nonNull).findFirst().orElse("").strip();
    Matcher angle = ANGLE.matcher(text.replaceFirst("^([A-Za-z])\\s*(.*)$", "$2$1"));
    if (!angle.matches()) {
      return number(text.replaceFirst("°$", ""));
    }
    int side = sides.indexOf(angle.group(4).toUpperCase(Locale.ROOT));
    double value =
        IntStream.range(0, 3)
            .filter(part -> angle.group(part + 1) != null)
            .mapToDouble(part -> number(angle.group(part + 1)) / Math.pow(60, part))
            .sum();
    return side < 0 ? Double.NaN : side == 0 ? value : -value;
  }

  /** Many spreadsheets write a decimal comma. */
  private static double number(@Nullable String text) {
    return text != null && NUMBER.matcher(text.strip()).matches()
        ? Double.parseDouble(text.replace(',', '.'))
        : Double.NaN;
  }
}
