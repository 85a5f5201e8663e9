package org.tokenjump.job;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tokenjump.model.Text;
import org.tokenjump.model.Verdict;
import org.tokenjump.storage.RunJson;

/**
 * What a census has found so far.
 *
 * @param diameters how many graphs have each
 * @param unmeasured how many have each verdict instead
 * @param problems the first few of those, with their reasons
 * @param holders the first graphs of the largest diameter, as lines of JSON Lines
 */
public record Histogram(
    NavigableMap<Integer, Long> diameters,
    NavigableMap<Verdict, Long> unmeasured,
    List<String> problems,
    List<String> holders)
    implements Serializable {
  private static final int MOST_HOLDERS = 1000;

  public static Histogram empty() {
    return new Histogram(new TreeMap<>(), new TreeMap<>(), new ArrayList<>(), new ArrayList<>());
  }

  /** The holder's line is made only if it is kept. */
  void add(int diameter, Supplier<String> holder) {
    count(diameter, 1);
    if (diameter > 0 && diameter == largest() && holders.size() < MOST_HOLDERS) {
      holders.add(holder.get());
    }
  }

  void add(Verdict verdict, String problem) {
    unmeasured.merge(verdict, 1L, Long::sum);
    if (problems.size() < Tally.MOST_EXAMPLES) {
      problems.add(problem);
    }
  }

  /** Adds the graphs that follow. */
  public void merge(Histogram later) {
    later.diameters.forEach(this::count);
    later.unmeasured.forEach((verdict, count) -> unmeasured.merge(verdict, count, Long::sum));
    problems.addAll(later.problems.stream().limit(Tally.MOST_EXAMPLES - problems.size()).toList());
    if (later.largest() == largest()) {
      holders.addAll(later.holders.stream().limit(MOST_HOLDERS - holders.size()).toList());
    }
  }

  public int largest() {
    return diameters.isEmpty() ? 0 : diameters.lastKey();
  }

  public long total() {
    return Stream.concat(diameters.values().stream(), unmeasured.values().stream())
        .mapToLong(Long::longValue)
        .sum();
  }

  public Map<String, Object> totals() {
    Map<String, Object> totals = new LinkedHashMap<>(Map.of("graphs", total()));
    unmeasured.forEach((verdict, count) -> totals.put(verdict.name(), count));
    totals.put(RunJson.DIAMETERS, diameters);
    return totals;
  }

  public String csv() {
    return diameters.entrySet().stream()
        .map(bar -> bar.getKey() + "," + bar.getValue() + "\n")
        .collect(Collectors.joining("", "diameter,graphs\n", ""));
  }

  /** A few lines for a person. Control characters in ids must not reach a terminal. */
  public String summary() {
    StringBuilder text = new StringBuilder(total() + (total() == 1 ? " graph" : " graphs"));
    unmeasured.forEach(
        (verdict, count) -> text.append(", ").append(count).append(' ').append(verdict));
    text.append(
        diameters.isEmpty()
            ? "\n"
            : "; the largest diameter "
                + (unmeasured.isEmpty() ? "" : "of the others ")
                + "is "
                + largest()
                + "\n  diameter      graphs\n");
    diameters.forEach(
        (diameter, count) ->
            text.append(String.format(Locale.ROOT, "%10d%12d\n", diameter, count)));
    problems.forEach(problem -> text.append("  ").append(Text.printable(problem)).append('\n'));
    return text.toString();
  }

  private void count(int diameter, long graphs) {
    if (diameter > largest()) {
      holders.clear();
    }
    diameters.merge(diameter, graphs, Long::sum);
  }
}
