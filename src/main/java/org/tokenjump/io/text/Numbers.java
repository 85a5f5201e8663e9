package org.tokenjump.io.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Ids as programs print them when they hold them as floating-point numbers. */
public final class Numbers {
  /** A spreadsheet keeps so many digits of a number. */
  public static final int SHOWN_DIGITS = 15;

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++([.,]\\d*+)?|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Pattern SCIENTIFIC =
      Pattern.compile("-?(\\d(?:\\.\\d{1,24})?)([eE]\\+?)(\\d{1,2})");
  private static final long LARGEST_EXACT = 1L << 53;
  private static final int DIGITS_OF_PRINTF = 6;

  private Numbers() {}

  public static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  public static boolean isZero(String number) {
    return number.equals("0") || number.matches("[-+]?[0.,]++([eE].*)?");
  }

  /** Such as 7, 7.0, R's 1e+05 or Spark's 1.0E7. Not 7.000, which may be seven thousand. */
  public static OptionalLong whole(String text) {
    if (text.isEmpty() || text.charAt(0) > '9') {
      return OptionalLong.empty();
    }
    try {
      Matcher parts =
          text.indexOf('e') < 0 && text.indexOf('E') < 0 ? null : SCIENTIFIC.matcher(text);
      return parts != null && parts.matches()
          ? unrounded(text, parts)
          : OptionalLong.of(
              Long.parseLong(text.endsWith(".0") ? text.substring(0, text.length() - 2) : text));
    } catch (NumberFormatException | ArithmeticException notWhole) {
      return OptionalLong.empty();
    }
  }

  /**
   * A spreadsheet's 1.23457E+11 and printf's 1.23457e+06 have lost digits, and would merge
   * vertices.
   */
  private static OptionalLong unrounded(String text, Matcher parts) {
    long value = new BigDecimal(text).longValueExact();
    int digits = parts.group(1).replace(".", "").length();
    boolean exact =
        digits > Integer.parseInt(parts.group(3))
            || parts.group(2).equals("E")
            || (parts.group(2).startsWith("e") && digits < DIGITS_OF_PRINTF);
    return exact && value < LARGEST_EXACT && value > -LARGEST_EXACT
        ? OptionalLong.of(value)
        : OptionalLong.empty();
  }

  /** Rounds to the 15 digits that a spreadsheet shows, so that 1.1000000000000001 is 1.1 again. */
  public static BigDecimal asShown(BigDecimal number) {
    return number.round(new MathContext(SHOWN_DIGITS)).stripTrailingZeros();
  }
}
