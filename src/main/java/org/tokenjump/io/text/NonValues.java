package org.tokenjump.io.text;

import java.util.Optional;
import java.util.regex.Pattern;
import org.tokenjump.io.BadInput;

/** The texts that programs and people put in a cell in place of a value. */
public final class NonValues {
  /** This stands for a workbook's formula that has no stored value. */
  public static final String UNCOMPUTED = "#FORMULA!";

  private static final Pattern ERROR =
      Pattern.compile("#(N/A|NAME\\?|DIV/0!|(REF|VALUE|NUM|NULL|SPILL|CALC|FIELD|ERROR|FORMULA)!)");
  private static final Pattern PLACEHOLDER =
      Pattern.compile("NA|NaT|None|<NA>|\\\\N|(?i:n/a|nan|null|tb[acd])|\\?++|[-\u2013\u2014]++");
  private static final Pattern WORD =
      Pattern.compile(
          "(?i)none|unknown|pending|to ?do|missing|undecided|unassigned|n\\.a\\.?|t\\.b\\.[acd]\\.?|\\(?(blank|empty)\\)?");
  private static final int LONGEST_PLACEHOLDER = 4;
  private static final int LONGEST_WORD = 10;

  private NonValues() {}

  /** Whether a line begins with a spreadsheet's error, and so is no comment despite its #. */
  public static boolean beginsWithError(String line) {
    return ERROR.matcher(line).region(line.startsWith("\"") ? 1 : 0, line.length()).lookingAt();
  }

  /** Says what is wrong with a cell that holds a spreadsheet's error. */
  public static Optional<String> errorIn(String cell) {
    if (!cell.startsWith("#") || !ERROR.matcher(cell).matches()) {
      return Optional.empty();
    }
    return Optional.of(
        cell.equals(UNCOMPUTED)
            ? "a cell has a formula whose value was never computed; open the workbook in a spreadsheet, let it recalculate, and save it"
            : "a cell holds the spreadsheet error " + cell + "; mend its formula");
  }

  /** Throws {@link BadInput} for a cell that holds a spreadsheet's error. */
  public static void refuseError(String cell, String file, long line) {
    Optional<String> fault = errorIn(cell);
    if (fault.isPresent()) {
      throw new BadInput(file, line, fault.get());
    }
  }

  /** Whether the text stands for a value that is missing or not yet known, as NA and TBD do. */
  public static boolean isPlaceholder(String cell) {
    return cell.length() <= LONGEST_PLACEHOLDER && PLACEHOLDER.matcher(cell).matches();
  }

  /** Whether the text is a placeholder, or a word that often serves as one but may be a name. */
  public static boolean mayBePlaceholder(String cell) {
    return isPlaceholder(cell) || (cell.length() <= LONGEST_WORD && WORD.matcher(cell).matches());
  }
}
