package org.tokenjump.io.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.InputLimits;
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
  private final IntArrayList exclusions = new IntArrayList();
  private final Object2IntOpenHashMap<String> colourNumbers = new Object2IntOpenHashMap<>();
  private final List<String> colours = new ArrayList<>();
  private final List<Conflicts.Place> places = new ArrayList<>();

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
      exclusions.add(first);
      exclusions.add(numberOf(further.get(0), file, line));
      exclusions.add(second);
      exclusions.add(numberOf(further.get(1), file, line));
      InputLimits.checkFitsInMemory(file, 0, exclusions.size() / 2);
      return;
    }
    long gap = further.isEmpty() ? 1 : Numbers.whole(further.get(0)).orElse(-1);
    if (gap < 0 || gap > Integer.MAX_VALUE) {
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
    return new Conflicts(named, gaps, exclusions.toIntArray(), colours, places);
  }

  private int numberOf(String colour, String file, long line) {
    int number = colourNumbers.getOrDefault(colour, colours.size());
    if (number == colours.size()) {
      if (colour.isEmpty()) {
        throw new BadInput(
            file,
            line,
            "a colour is empty; fill it in, or remove the row. If it is the last, is the file cut short?");
      }
      colourNumbers.put(colour, number);
      colours.add(colour);
      places.add(new Conflicts.Place(file, line));
    }
    return number;
  }
}
