package org.tokenjump.io.graph;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.tokenjump.io.text.Moments;
import org.tokenjump.io.text.NonValues;
import org.tokenjump.io.text.Numbers;
import org.tokenjump.model.Text;

/**
 * The user's words for colours. If they are whole numbers they stand for themselves. Otherwise they
 * are numbered as they come up, and the spellings of one date, time or stored fraction are one
 * colour.
 */
public final class ColourNames implements Serializable {
  /** What the colours of a plan are. */
  public enum Kind {
    NUMBERS,
    /** Dates, which go by their day so that a gap counts days. */
    DAYS,
    NAMES
  }

  private static final Pattern STORED_FRACTION =
      Pattern.compile("-?(?=[\\d.]{17,40}$)\\d{1,14}\\.\\d++");

  private final Kind kind;
  private final List<String> names = new ArrayList<>();
  private final Map<String, Long> numbers = new HashMap<>();

  public ColourNames(Kind kind) {
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }

  public boolean numeric() {
    return kind == Kind.NUMBERS;
  }

  /** Returns the names so far, each in its first spelling, or none if colours are numbers. */
  public List<String> names() {
    return names;
  }

  public String name(long colour) {
    return switch (kind) {
      case NUMBERS -> Long.toString(colour);
      case DAYS -> Moments.ofSerial((double) colour);
      case NAMES -> names.get((int) colour);
    };
  }

  /**
   * Release 0.3.0 wrote a workbook's dates as the numbers that it stores, so those are found too.
   */
  public OptionalLong find(String name) {
    if (numeric()) {
      return Numbers.whole(name);
    }
    Long known = numbers.get(valueOf(name));
    if (known == null && name.matches("\\d{5}(\\.\\d++)?|0\\.\\d{1,20}")) {
      known = numbers.get(Moments.ofSerial(Double.parseDouble(name)).replace("1899-12-30 ", ""));
    }
    return known == null ? OptionalLong.empty() : OptionalLong.of(known);
  }

  /**
   * Returns a colour, which may be new. Throws IllegalArgumentException if the text cannot be one.
   */
  public long add(String name) {
    OptionalLong known = find(name);
    if (known.isPresent()) {
      return known.getAsLong();
    }
    OptionalLong number =
        kind == Kind.DAYS ? Moments.serialOf(name) : OptionalLong.of(names.size());
    Optional<String> error = NonValues.errorIn(name);
    if (error.isPresent() || numeric() || number.isEmpty() || !NamesBuilder.isName(name)) {
      throw new IllegalArgumentException(error.orElse(Text.excerpt(name) + refusal()));
    }
    numbers.put(valueOf(name), number.getAsLong());
    names.add(name);
    return number.getAsLong();
  }

  private String refusal() {
    return switch (kind) {
      case NUMBERS ->
          " is no whole number, as the colours of the start and the target are; a range of allowed colours is written like 2..6";
      case DAYS -> " is no date, as the colours of the start and the target are";
      case NAMES -> " cannot name a colour";
    };
  }

  private static String valueOf(String name) {
    return name.length() > Numbers.SHOWN_DIGITS && STORED_FRACTION.matcher(name).matches()
        ? Numbers.asShown(new BigDecimal(name)).toPlainString()
        : Moments.spelling(name).orElse(name);
  }
}
