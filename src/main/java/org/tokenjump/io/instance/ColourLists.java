package org.tokenjump.io.instance;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tokenjump.io.graph.ColourNames;
import org.tokenjump.io.text.NonValues;
import org.tokenjump.io.text.Numbers;
import org.tokenjump.model.ColourList;
import org.tokenjump.model.Text;

/**
 * Splits the lists of allowed colours, given the colours of the start and the target. A spare
 * colour can turn NO into YES, so an item that is plainly something else is refused. A mistake is
 * an IllegalArgumentException.
 */
final class ColourLists {
  /** A list as Python, NumPy, R, Spark or PostgreSQL prints it. */
  private static final Pattern PRINTED =
      Pattern.compile(
          "(?s)(?:\\w*+\\()?+\\s*+[\\[{](.*)[\\]}](?:, ?dtype=[^)]*+)?\\)?|\\w*+\\((.*)\\)");

  /** Text in double quotes, a NumPy scalar, text in single quotes, and NumPy's "6." for 6.0. */
  private static final Pattern PRINTED_ITEM =
      Pattern.compile(
          "(\"(?:[^\"]|\"\")*+\")|np\\.\\w++\\('?([^()']*+)'?\\)|(?<![\\w'])'([^']*+)'|(?<![\\w.])(\\d++)\\.(?![\\w.])");

  private static final Pattern WITH_COMMA =
      Pattern.compile("(?<![\\w,.\"])\\d++,\\d++(?![\\w.\"]|,\\d)");
  private static final Pattern GROUPED =
      Pattern.compile("(?<![\\w,.\"])\\d{1,3}(,\\d{3})++(?![\\w.\"]|,\\d)");
  private static final String JOINERS = "\\s*+([-\u2013/+&:]|\\s(to|or|and)\\s)\\s*+";
  private static final String FILLERS = "(?i)or|and|to|any|all|except|not|only|etc\\.?|[&*/+]";

  private final ColourNames colours;
  private final List<String> phrases;
  private final boolean hasDecimalCommas;
  private final boolean hasFractions;
  private final DoubleSummaryStatistics numbers;

  /** The cells are those of the start and the target. */
  ColourLists(ColourNames colours, Set<String> cells) {
    this.colours = colours;
    this.phrases = cells.stream().filter(name -> name.contains(" ")).toList();
    this.hasDecimalCommas = cells.stream().anyMatch(name -> WITH_COMMA.matcher(name).matches());
    this.hasFractions = cells.stream().anyMatch(name -> name.matches("\\d++\\.\\d*[1-9]\\d*"));
    this.numbers =
        cells.stream()
            .filter(name -> name.matches("\\d++(\\.\\d++)?"))
            .mapToDouble(Double::parseDouble)
            .summaryStatistics();
  }

  List<String> items(String cell) {
    if (!colours.numeric() && colours.find(cell).isPresent()) {
      return List.of(cell);
    }
    String list = unwrapped(cell);
    if (hasDecimalCommas) {
      list = WITH_COMMA.matcher(list).replaceAll("\"$0\"");
    } else if (list.indexOf(',') >= 0) {
      refuseNumbersWithCommas(list);
    }
    return ColourList.items(list, !phrases.isEmpty());
  }

  /** Looks at a colour that only lists have, once all are known. The user's quotes vouch for it. */
  Optional<String> faultIn(String item, String cell) {
    String why = null;
    if (NonValues.mayBePlaceholder(item) || item.matches(FILLERS)) {
      why = "is no colour; list the allowed ones, or leave the cell empty to allow all";
    } else if (phrases.stream()
        .anyMatch(name -> item.startsWith(name + " ") || item.endsWith(" " + name))) {
      why =
          "looks like several colours; where names have spaces, put commas between the allowed ones";
    } else if (joinsColours(item)) {
      why = "looks like several colours or a range; list each allowed colour by itself";
    }
    return Optional.ofNullable(why)
        .filter(unused -> !cell.contains('"' + item + '"'))
        .map(cause -> refusal(item, cause));
  }

  /** Whether the item can be cut at a sign into two colours, or two numbers among numbers. */
  private boolean joinsColours(String item) {
    Predicate<String> isColour =
        part -> colours.find(part).isPresent() || (hasFractions && Numbers.isNumber(part));
    return Arrays.stream(item.split(JOINERS, -1)).filter(isColour).count() > 1
        || Pattern.compile(JOINERS)
            .matcher(item)
            .results()
            .anyMatch(
                sign ->
                    isColour.test(item.substring(0, sign.start()))
                        && isColour.test(item.substring(sign.end())));
  }

  private static String unwrapped(String cell) {
    Matcher printed = PRINTED.matcher(cell);
    if (!printed.matches() && !cell.matches("'.*'")) {
      return cell;
    }
    String inner = printed.matches() ? printed.group(printed.group(1) == null ? 2 : 1) : cell;
    if (PRINTED_ITEM.matcher(inner).replaceAll("").matches("(?s).*[\\[\\]{}()].*")) {
      return cell;
    }
    return PRINTED_ITEM
        .matcher(inner)
        .replaceAll(
            item -> {
              String bare =
                  Stream.of(item.group(2), item.group(3), item.group(4))
                      .filter(Objects::nonNull)
                      .findFirst()
                      .map(text -> ",\"" + text.replace("\"", "\"\"") + "\",")
                      .orElse(item.group());
              return Matcher.quoteReplacement(bare);
            });
  }

  /** 88,100 is one number if that is near the plan's colours, and 88 or 100 is not. */
  private void refuseNumbersWithCommas(String list) {
    Stream.concat(
            GROUPED.matcher(list).results().map(run -> Map.entry(run.group(), "")),
            WITH_COMMA
                .matcher(hasFractions ? list : "")
                .results()
                .map(run -> Map.entry(run.group(), ".")))
        .filter(run -> isNear(run.getKey().replace(",", run.getValue())))
        .filter(run -> !Arrays.stream(run.getKey().split(",")).allMatch(this::isNear))
        .findFirst()
        .ifPresent(
            run -> {
              throw new IllegalArgumentException(
                  refusal(
                      run.getKey(),
                      "could be one number or a list of allowed colours; write it as "
                          + run.getKey().replace(",", run.getValue())
                          + ", or put a space after the comma"));
            });
  }

  private boolean isNear(String number) {
    double value = Double.parseDouble(number);
    return value >= numbers.getMin() / 2 && value <= 2 * numbers.getMax();
  }

  private static String refusal(String item, String why) {
    return Text.excerpt(item) + " " + why;
  }
}
