package org.tokenjump.io.graph;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntToLongFunction;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.text.Spelling;
import org.tokenjump.model.Text;

/** Finds names that were probably meant for one vertex. They stay apart, but the user is told. */
public final class SimilarNames {
  private static final int MOST_WARNINGS = 5;

  /** What programs write for a missing value. */
  private static final Set<String> MISSING =
      Set.of("NA", "N/A", "#N/A", "NaN", "nan", "null", "NULL", "None", "\\N", "<NA>");

  private SimilarNames() {}

  public static boolean standsForNothing(String cell) {
    return MISSING.contains(cell);
  }

  /** The function gives the line on which the name with an index first stands. */
  static List<String> warnings(String file, List<String> names, IntToLongFunction lineOf) {
    List<String> warnings = new ArrayList<>();
    Object2IntOpenHashMap<String> firstByForm = new Object2IntOpenHashMap<>(names.size());
    firstByForm.defaultReturnValue(-1);
    for (int i = 0; i < names.size() && warnings.size() < MOST_WARNINGS; i++) {
      String name = names.get(i);
      int first = firstByForm.putIfAbsent(Spelling.plainForm(name), i);
      if (first >= 0) {
        warnings.add(
            BadInput.locate(
                file,
                lineOf.applyAsLong(i),
                Text.excerpt(name)
                    + " and "
                    + Text.excerpt(names.get(first))
                    + " on line "
                    + lineOf.applyAsLong(first)
                    + " are taken for two vertices, though they differ only in "
                    + Spelling.differenceBetween(name, names.get(first))));
      } else if (name.indexOf('\t') >= 0 || name.indexOf('\u2028') >= 0) {
        warnings.add(
            BadInput.locate(
                file,
                lineOf.applyAsLong(i),
                Text.excerpt(name)
                    + " is taken for one name, though it has a tab or a line break in it"));
      } else if (MISSING.contains(name)) {
        warnings.add(
            BadInput.locate(
                file,
                lineOf.applyAsLong(i),
                Text.excerpt(name)
                    + " is taken for a vertex; if it stands for a missing value, leave the cell empty"));
      }
    }
    return warnings;
  }
}
