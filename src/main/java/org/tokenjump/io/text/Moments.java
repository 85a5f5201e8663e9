package org.tokenjump.io.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates and times of day, in one spelling: 2027-05-03, 09:00, 09:00:30 or 2027-05-03 09:00. */
public final class Moments {
  /** Spreadsheets count days from here, which is right from March 1900 on. */
  private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

  private static final int DAY_SECONDS = 86_400;
  private static final Pattern DATE = Pattern.compile("(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)");
  private static final Pattern TIME =
      Pattern.compile("(?i)(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:\\.0++)?)?+ ?(?:([ap])\\.?m\\.?)?");

  private Moments() {}

  public static String ofTime(long seconds) {
    String minutes = String.format(Locale.ROOT, "%02d:%02d", seconds / 3600, seconds / 60 % 60);
    return seconds % 60 == 0
        ? minutes
        : String.format(Locale.ROOT, "%s:%02d", minutes, seconds % 60);
  }

  /** Midnight is left out, as programs add it to a plain date. */
  public static String of(LocalDate day, long secondsLater) {
    long seconds = Math.floorMod(secondsLater, DAY_SECONDS);
    return day.plusDays(Math.floorDiv(secondsLater, DAY_SECONDS))
        + (seconds == 0 ? "" : " " + ofTime(seconds));
  }

  /** Spells a number of days as spreadsheets count them. */
  public static String ofSerial(double days) {
    return of(DAY_ZERO, Math.round(days * DAY_SECONDS));
  }

  /** Returns the number that spreadsheets have for a date without a time. */
  public static OptionalLong serialOf(String text) {
    return dateIn(spelling(text).orElse("")).stream()
        .mapToLong(date -> date.toEpochDay() - DAY_ZERO.toEpochDay())
        .findFirst();
  }

  /** Returns our spelling of a date, a time or both, if the text plainly is one. */
  public static Optional<String> spelling(String text) {
    if (text.length() < 4 || text.charAt(0) > '9') {
      return Optional.empty();
    }
    Matcher date = DATE.matcher(text);
    if (!date.lookingAt()) {
      return secondsIn(text).map(Moments::ofTime);
    }
    String rest = text.substring(date.end());
    Optional<Long> seconds =
        rest.isEmpty() ? Optional.of(0L) : secondsIn(rest.replaceAll("^[T ]|Z$", ""));
    return dateIn(date.group()).flatMap(day -> seconds.map(later -> of(day, later)));
  }

  private static Optional<LocalDate> dateIn(String text) {
    Matcher date = DATE.matcher(text);
    try {
      return date.matches()
          ? Optional.of(LocalDate.of(part(date, 1), part(date, 2), part(date, 3)))
          : Optional.empty();
    } catch (DateTimeException noSuchDay) {
      return Optional.empty();
    }
  }

  private static Optional<Long> secondsIn(String text) {
    Matcher time = TIME.matcher(text);
    if (!time.matches() || part(time, 2) > 59 || part(time, 3) > 59) {
      return Optional.empty();
    }
    int hour =
        time.group(4) == null
            ? part(time, 1)
            : part(time, 1) % 12 + (time.group(4).equalsIgnoreCase("p") ? 12 : 0);
    return Optional.of(3600L * hour + 60L * part(time, 2) + part(time, 3));
  }

  private static int part(Matcher match, int group) {
    return match.group(group) == null ? 0 : Integer.parseInt(match.group(group));
  }
}
