package org.tokenjump.io.graph;

import java.util.List;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.text.NonValues;
import org.tokenjump.io.text.Numbers;
import org.tokenjump.model.Gaps;
import org.tokenjump.model.Text;

/**
 * Collects the gaps and the exclusions on the edges of a graph. An edge that gets neither asks for
 * nothing.
 */
public final class ConflictsBuilder {
  private final NamedGraph named;
  private final Gaps gaps;
  private final Exclusions exclusions = new Exclusions();

  public ConflictsBuilder(NamedGraph named) {
    this.named = named;
    this.gaps = new Gaps(named.graph(), 0);
  }

  /**
   * The two vertices are neighbours. The further cells of their row are a gap, two colours, or none
   * for a gap of 1.
   */
  public void add(int first, int second, List<String> further, String file, long line) {
    if (further.size() == 2) {
      exclusions.add(
          first,
          exclusions.indexOf(further.get(0), file, line),
          second,
          exclusions.indexOf(further.get(1), file, line),
          file);
      return;
    }
    long gap = further.isEmpty() ? 1 : Numbers.whole(further.get(0)).orElse(-1);
    if (gap < 0 || gap > Integer.MAX_VALUE) {
      NonValues.refuseError(further.get(0), file, line);
      throw new BadInput(
          file,
          line,
          "the gap must be a whole number from 0 to "
              + Integer.MAX_VALUE
              + ", but is "
              + Text.excerpt(further.get(0))
              + "; for fractions, choose a smaller unit");
    }
    gaps.require(first, second, (int) gap);
  }

  public Conflicts build() {
    return new Conflicts(named, gaps, exclusions);
  }
}
