package org.tokenjump.solver.internal.options;

import static org.tokenjump.solver.internal.options.Option.Stored.ALWAYS;
import static org.tokenjump.solver.internal.options.Option.Stored.NEVER;
import static org.tokenjump.solver.internal.options.Option.Stored.UNLESS_DEFAULT;

import java.io.Serializable;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tokenjump.kernel.KernelKind;
import org.tokenjump.model.ColourList;
import org.tokenjump.model.Objective;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Text;
import org.tokenjump.search.engine.EngineKind;

/**
 * The values of options, and the declarations of those that the solver itself reads. Users store
 * this class within {@code SolverOptions}, so its name and those of its values' types must stay.
 */
public record Options(Map<String, Serializable> values) implements Serializable {
  public static final Options DEFAULTS = new Options(Map.of());

  private static final int MOST_THREADS = 1024;

  public static final Option<Rule.Kind> RULE =
      new Option<>(
          "rule",
          Option.Type.choice("rule", Rule.Kind.values()).alsoSpelt("recolor", "recolour"),
          Rule.DEFAULT.kind(),
          UNLESS_DEFAULT,
          "jump (the default): a token goes anywhere. slide: along an edge. add-remove: one is added or removed. recolour: a vertex changes its colour.");
  public static final Option<String> COLOURS =
      new Option<>(
          "colours",
          Option.Type.of("LIST", ColourList::checked, text -> text),
          null,
          UNLESS_DEFAULT,
          "With recolour: what a vertex without 'allowed' may take. N for 1 to N, or a list such as '2..6 14'. Default: all that the plan mentions.");
  public static final Option<Long> AT_LEAST =
      new Option<>(
          "at-least",
          Option.Type.INTEGER.requiring(
              count -> count >= 0, "the fewest tokens cannot be negative"),
          null,
          UNLESS_DEFAULT,
          "With add-remove: no state has fewer than N tokens.");
  public static final Option<Boolean> SHORTEST =
      flag(
          "shortest",
          ALWAYS,
          "Look for a shortest sequence until one is proven or the time is up.");
  public static final Option<Boolean> LONGEST =
      flag(
          "longest",
          UNLESS_DEFAULT,
          "Make the sequence as long as can be found, up to --max-moves, with no state repeated.");
  public static final Option<Boolean> PHASES =
      flag(
          "phases",
          UNLESS_DEFAULT,
          "Group the moves into few phases, each legal in every order. It searches until their number is proven least or the time is up.");
  public static final Option<Integer> PARKING =
      new Option<>(
          "parking",
          Option.Type.of(
                  "N|least|total",
                  Options::parkingPlaces,
                  places ->
                      places == Rule.LEAST_PARKING
                          ? "least"
                          : places == Rule.TOTAL_PARKING ? "total" : places)
              .requiring(places -> places >= 0, "the number of places cannot be negative"),
          null,
          UNLESS_DEFAULT,
          "Up to N tokens may wait off the graph, or the least at once, or with recolour the least in total. Those two give every instance a plan.");
  public static final Option<Boolean> EXPLAIN =
      flag(
          "explain",
          UNLESS_DEFAULT,
          "For a NO, name a small obstacle. For UNKNOWN, name the vertices on which the ends still differ.");
  public static final Option<Boolean> CERTIFY =
      flag(
          "certify",
          UNLESS_DEFAULT,
          "Write a certificate for each NO, each bound, and each sequence that is too long to write.");
  public static final Option<Duration> TIME_LIMIT =
      new Option<>(
          "time-limit",
          Option.Type.of("TIME", Quantities::duration, time -> time.toMillis() + "ms")
              .requiring(
                  time -> time.compareTo(Duration.ZERO) > 0, "the time limit must be positive"),
          Duration.ofSeconds(60),
          ALWAYS,
          "For each instance, once its graph is read: 500ms, 10s, 5m. Default: 60s.");
  public static final Option<Long> MEMORY_LIMIT =
      new Option<>(
          "memory-limit",
          Option.Type.of("SIZE", Quantities::bytes, bytes -> bytes + "b")
              .requiring(bytes -> bytes > 0, "the memory limit must be positive"),
          null,
          UNLESS_DEFAULT,
          "For each search: 512m, 2g. Default: its share of the heap.");
  public static final Option<KernelKind> KERNEL =
      new Option<>(
          "kernel",
          Option.Type.choice("kernel", KernelKind.values()),
          KernelKind.CERTIFIED,
          ALWAYS,
          "certified (the default), paper or none.");
  public static final Option<EnumSet<EngineKind>> SEARCH =
      new Option<>(
          "search",
          Option.Type.of(
              "NAME",
              Options::enginesNamed,
              engines -> engines.size() > 1 ? "auto" : engines.iterator().next().label()),
          EnumSet.allOf(EngineKind.class),
          ALWAYS,
          "auto (the default), or one engine: " + String.join(", ", EngineKind.labels()) + ".");
  public static final Option<Long> MAX_MOVES =
      new Option<>(
          "max-moves",
          Option.Type.INTEGER.requiring(
              count -> count >= 0, "the most moves to write cannot be negative"),
          10_000_000L,
          ALWAYS,
          "The longest sequence that is written out. Default: 10000000.");
  public static final Option<Long> SEED =
      new Option<>(
          "seed", Option.Type.INTEGER, 1L, ALWAYS, "For the randomised engines. Default: 1.");
  public static final Option<Integer> THREADS =
      new Option<>(
          "threads",
          Option.Type.of("N", Options::threadCount, count -> count)
              .requiring(
                  count -> count >= 1 && count <= MOST_THREADS,
                  "the threads must number from 1 to " + MOST_THREADS),
          null,
          NEVER,
          "Threads for one instance. With 1, a seed always gives the same sequence. Default: all cores, or in a Spark task spark.task.cpus.");

  public static final Option<Boolean> VERBOSE =
      flag("verbose", NEVER, "Log each stage, and the time, work and memory of each engine.");

  public static final List<Option<?>> OF_SOLVER =
      Stream.concat(
              Stream.<Option<?>>of(
                  RULE,
                  AT_LEAST,
                  COLOURS,
                  SHORTEST,
                  LONGEST,
                  PHASES,
                  PARKING,
                  EXPLAIN,
                  CERTIFY,
                  TIME_LIMIT,
                  MEMORY_LIMIT,
                  KERNEL,
                  SEARCH,
                  MAX_MOVES,
                  SEED,
                  THREADS,
                  VERBOSE),
              JobOptions.ALL.stream())
          .toList();

  /** Returns the value of an option that has a default. */
  public <T extends Serializable> T get(Option<T> option) {
    return find(option).orElseThrow();
  }

  @SuppressWarnings("unchecked") // A value is only ever stored under its own option's name.
  public <T extends Serializable> Optional<T> find(Option<T> option) {
    return Optional.ofNullable((T) values.getOrDefault(option.name(), option.fallback()));
  }

  /** Throws IllegalArgumentException if the value is not allowed. */
  public <T extends Serializable> Options with(Option<T> option, T value) {
    Map<String, Serializable> changed = new HashMap<>(values);
    changed.put(option.name(), option.type().check().apply(value));
    return new Options(changed);
  }

  public <T extends Serializable> Options withText(Option<T> option, String text) {
    return with(option, option.type().parse().apply(text));
  }

  /**
   * Finds the text that a source has for an option, and reads it so that a mistake names its place.
   */
  public interface OptionSource {
    Optional<Options> read(Option<?> option, Function<String, Options> withText);
  }

  /** Sets each of the declared options that the source has. */
  public Options withEach(List<Option<?>> declared, OptionSource source) {
    Options all = this;
    for (Option<?> option : declared) {
      Options before = all;
      all = source.read(option, text -> before.withText(option, text)).orElse(before);
    }
    return all;
  }

  /** Returns the value as run.json has it. */
  public <T extends Serializable> Optional<Object> formatted(Option<T> option) {
    return find(option).map(option.type().format());
  }

  /** Returns, by name, those of the given options that run.json keeps. */
  public Map<String, Object> stored(List<Option<?>> declared) {
    Map<String, Object> stored = new LinkedHashMap<>();
    for (Option<?> option : declared) {
      boolean changed = !find(option).equals(DEFAULTS.find(option));
      if (option.stored() == ALWAYS || (option.stored() == UNLESS_DEFAULT && changed)) {
        stored.put(option.name(), formatted(option).orElseThrow());
      }
    }
    return stored;
  }

  /**
   * Throws IllegalArgumentException if the options contradict each other. Its message begins with
   * the name of one.
   */
  public Rule rule() {
    Rule rule = Rule.of(get(RULE), find(AT_LEAST), find(COLOURS));
    if (get(LONGEST) && get(SHORTEST)) {
      throw new IllegalArgumentException("longest and --shortest exclude each other");
    }
    if (get(LONGEST) && (hasPhases() || find(PARKING).isPresent())) {
      throw new IllegalArgumentException("longest goes with neither --phases nor --parking");
    }
    if (!rule.servesPlanning() && (get(EXPLAIN) || find(PARKING).isPresent())) {
      throw new IllegalArgumentException(
          (get(EXPLAIN) ? "explain" : "parking")
              + " goes with --rule jump and --rule recolour alone");
    }
    Rule whole = rule.withParking(find(PARKING).orElse(0)).withTerms(JobOptions.termsOf(this));
    JobOptions.check(this, whole);
    return whole;
  }

  public Objective objective() {
    return JobOptions.objectiveOf(this);
  }

  /** A constraint on phases, or on linked moves, implies that there are phases. */
  public boolean hasPhases() {
    return get(PHASES) || hasConstraints() || isGiven(JobOptions.TOGETHER);
  }

  public boolean hasConstraints() {
    return Constraints.OPTIONS.stream().anyMatch(this::isGiven);
  }

  /** Whether an option has another value than its default. */
  public boolean isGiven(Option<?> option) {
    Serializable value = values.get(option.name());
    return value != null && !value.equals(option.fallback());
  }

  /** Whether phases, parking or an explanation are asked for. */
  public boolean asksForPlanning() {
    return hasPhases() || isGiven(JobOptions.COST) || get(EXPLAIN) || find(PARKING).isPresent();
  }

  /** Returns the same options without phases, parking and explanation. */
  public Options withoutPlanning() {
    Map<String, Serializable> kept = new HashMap<>(values);
    Stream.concat(Stream.of(PHASES, PARKING, EXPLAIN), JobOptions.ALL.stream())
        .map(Option::name)
        .forEach(kept::remove);
    return new Options(kept);
  }

  private static int threadCount(String text) {
    return (int) Math.max(0, Math.min(MOST_THREADS + 1, Quantities.integer(text)));
  }

  private static int parkingPlaces(String text) {
    if (!text.strip().matches("least|total|-?\\d{1,9}")) {
      throw new IllegalArgumentException(
          Text.excerpt(text) + " is no number of places; write one like 2, or least, or total");
    }
    return switch (text.strip()) {
      case "least" -> Rule.LEAST_PARKING;
      case "total" -> Rule.TOTAL_PARKING;
      default -> Integer.parseInt(text.strip());
    };
  }

  private static Option<Boolean> flag(String name, Option.Stored stored, String help) {
    return new Option<>(name, Option.Type.SWITCH, false, stored, help);
  }

  private static EnumSet<EngineKind> enginesNamed(String text) {
    List<String> labels = Stream.concat(Stream.of("auto"), EngineKind.labels().stream()).toList();
    int index = Option.Type.indexAmong(labels, "search", text);
    return index == 0
        ? EnumSet.allOf(EngineKind.class)
        : EnumSet.of(EngineKind.named(text).orElseThrow());
  }
}
