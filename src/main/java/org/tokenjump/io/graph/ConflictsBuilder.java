package org.tokenjump.io.graph;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.text.NonValues;
import org.tokenjump.io.text.Numbers;
import org.tokenjump.model.Gaps;
import org.tokenjump.model.Separation;
import org.tokenjump.model.Text;

/**
 * Collects the gaps and the exclusions on the edges of a graph. An edge that gets neither asks for
 * nothing.
 */
public final class ConflictsBuilder {
  private final NamedGraph named;
  private final Gaps gaps;
  private final List<String> warnings = new ArrayList<>(1);
  private final Exclusions exclusions = new Exclusions();

  public ConflictsBuilder(NamedGraph named) {
    this.named = named;
    this.gaps = new Gaps(named.graph(), 0);
  }

  /**
   * The two vertices are neighbours. The further cells of their row are a gap, two colours, or none
   * for a gap of 1. A row with a modulus asks for that alone.
   *
   * @param modulus null if the edges have no such column
   */
  public void add(
      int first,
      int second,
      List<String> further,
      @Nullable String modulus,
      String file,
      long line) {
    long divisor = modulus == null || modulus.isBlank() ? 0 : whole("modulus", modulus, file, line);
    if (divisor > 0) {
      gaps.require(first, second, Separation.ofModulus((int) divisor));
      if (warnings.isEmpty() && further.size() == 1 && !further.get(0).matches("[01]?")) {
        warnings.add(
            BadInput.locate(
                file,
                line,
                "a row with a modulus asks for that alone, so its gap is passed over; give the gap in a second row"));
      }
      return;
    }
    if (further.size() == 2) {
      exclusions.add(
          first,
          exclusions.indexOf(further.get(0), file, line),
          second,
          exclusions.indexOf(further.get(1), file, line),
          file);
      return;
    }
    boolean isPlain = further.isEmpty() || (modulus != null && further.get(0).isBlank());
    gaps.require(
        first, second, Separation.ofGap(isPlain ? 1 : whole("gap", further.get(0), file, line)));
  }

  private static int whole(String noun, String cell, String file, long line) {
    long number = Numbers.whole(cell).orElse(-1);
    if (number < 0 || number > Integer.MAX_VALUE) {
      NonValues.refuseError(cell, file, line);
      throw new BadInput(
          file,
          line,
          "the "
              + noun
              + " must be a whole number from 0 to "
              + Integer.MAX_VALUE
              + ", but is "
              + Text.excerpt(cell)
              + "; for fractions, choose a smaller unit");
    }
    return (int) number;
  }

  public Conflicts build() {
    return new Conflicts(named.withWarnings(warnings), gaps, exclusions);
  }
}
