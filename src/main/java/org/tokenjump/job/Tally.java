package org.tokenjump.job;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.records.Row;
import org.tokenjump.io.records.Verified;
import org.tokenjump.model.Text;

/**
 * How many records there are of each kind, and the first few that report a problem or a warning.
 */
public final class Tally implements Serializable {
  private static final Set<String> PROBLEMS = Set.of("ERROR", "failed", "refuted");
  static final int MOST_EXAMPLES = 10;

  private final Map<String, Long> counts = new TreeMap<>();
  private final Set<String> problems = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  private final List<String> notes = new ArrayList<>();

  private final Map<String, Long> weaknesses = new TreeMap<>();
  private long reused;

  /** Counts the records in a file. */
  public static Tally of(ByteSource records) {
    Tally tally = new Tally();
    Row.forEachGist(records, tally::add);
    return tally;
  }

  public void add(Row.Gist record) {
    counts.merge(record.kind(), 1L, Long::sum);
    reused += record.reused() ? 1 : 0;
    record.weaknesses().forEach(kind -> weaknesses.merge(kind.label(), 1L, Long::sum));
    if (PROBLEMS.contains(record.kind())) {
      keep(problems, record.id() + ": " + record.reason());
    }
    record.warnings().forEach(warning -> keep(warnings, warning));
  }

  public Tally merge(Tally other) {
    reused += other.reused;
    other.counts.forEach((kind, count) -> counts.merge(kind, count, Long::sum));
    other.weaknesses.forEach((kind, count) -> weaknesses.merge(kind, count, Long::sum));
    other.problems.forEach(problem -> keep(problems, problem));
    other.warnings.forEach(warning -> keep(warnings, warning));
    return this;
  }

  /** Adds lines to the summary. */
  public Tally withNotes(List<String> more) {
    notes.addAll(more);
    return this;
  }

  public long total() {
    return counts.values().stream().mapToLong(Long::longValue).sum();
  }

  public long count(String kind) {
    return counts.getOrDefault(kind, 0L);
  }

  public long count(Verified.Weakness kind) {
    return weaknesses.getOrDefault(kind.label(), 0L);
  }

  public long problemCount() {
    return PROBLEMS.stream().mapToLong(this::count).sum();
  }

  public Map<String, Long> totals() {
    Map<String, Long> totals = new LinkedHashMap<>(Map.of("instances", total()));
    totals.putAll(counts);
    return totals;
  }

  /** Returns the totals of each setting of an experiment. */
  public static Map<String, Object> totalsOf(Map<String, Tally> settings) {
    Map<String, Object> totals = new LinkedHashMap<>();
    settings.forEach((name, tally) -> totals.put(name, tally.totals()));
    return totals;
  }

  public static String summaryOf(Map<String, Tally> settings) {
    return settings.entrySet().stream()
        .map(setting -> setting.getKey() + ": " + setting.getValue().summary())
        .collect(Collectors.joining());
  }

  /** A few lines for a person. Control characters in ids must not reach a terminal. */
  public String summary() {
    long bySameEngine = count(Verified.Weakness.SAME_ENGINE);
    Stream<String> more =
        problemCount() > problems.size()
            ? Stream.of("  and " + (problemCount() - problems.size()) + " more, in the records")
            : Stream.empty();
    return Stream.of(
            Stream.of(
                total()
                    + (total() == 1 ? " instance" : " instances")
                    + (counts.isEmpty() ? "" : ": " + this)),
            problems.stream().map(problem -> "  " + problem),
            more,
            warnings.stream().map(warning -> "  warning: " + warning),
            Stream.of("  " + bySameEngine + " of the confirmed rest on the same engine alone")
                .filter(unused -> bySameEngine > 0),
            Stream.of("  " + reused + " reused from the earlier run").filter(unused -> reused > 0),
            notes.stream().map(note -> "  " + note))
        .flatMap(lines -> lines)
        .map(line -> Text.printable(line) + "\n")
        .collect(Collectors.joining());
  }

  @Override
  public String toString() {
    return counts.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .map(entry -> entry.getValue() + " " + entry.getKey())
        .collect(Collectors.joining(", "));
  }

  private static void keep(Set<String> examples, String example) {
    if (examples.size() < MOST_EXAMPLES) {
      examples.add(example);
    }
  }
}
