package org.tokenjump.io.graph;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.tokenjump.io.text.Numbers;
import org.tokenjump.model.Text;

/**
 * The user's words for colours. If they are whole numbers they stand for themselves, and otherwise
 * they are numbered as they come up.
 */
public final class ColourNames implements Serializable {
  private final boolean numeric;
  private final List<String> names = new ArrayList<>();
  private final Map<String, Long> numbers = new HashMap<>();

  public ColourNames(boolean numeric) {
    this.numeric = numeric;
  }

  public boolean numeric() {
    return numeric;
  }

  /** Returns the names so far, or none if colours are numbers. */
  public List<String> names() {
    return names;
  }

  public String name(long colour) {
    return numeric ? Long.toString(colour) : names.get((int) colour);
  }

  public OptionalLong find(String name) {
    Long known = numbers.get(name);
    return numeric
        ? Numbers.whole(name)
        : known == null ? OptionalLong.empty() : OptionalLong.of(known);
  }

  /**
   * Returns a colour, which may be new. Throws IllegalArgumentException if the text cannot be one.
   */
  public long add(String name) {
    OptionalLong known = find(name);
    if (known.isPresent()) {
      return known.getAsLong();
    }
    if (numeric || !NamesBuilder.isName(name)) {
      throw new IllegalArgumentException(
          Text.excerpt(name)
              + (numeric
                  ? " is no whole number, as the colours of the start and the target are; a range is written like 2..6"
                  : " cannot name a colour"));
    }
    numbers.put(name, (long) names.size());
    names.add(name);
    return names.size() - 1L;
  }
}
