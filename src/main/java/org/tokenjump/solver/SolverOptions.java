package org.tokenjump.solver;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamField;
import java.io.Serializable;
import java.time.Duration;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Terms;
import org.tokenjump.solver.internal.options.Constraints;
import org.tokenjump.solver.internal.options.JobOptions;
import org.tokenjump.solver.internal.options.Option;
import org.tokenjump.solver.internal.options.Options;

/** How to solve an instance. Immutable; the names and defaults are those of the command line. */
public final class SolverOptions implements Serializable {
  private static final long serialVersionUID = 1;

  /** This is assigned only when the object is made or read. */
  private Options options;

  /** Internal: not part of the API, as its parameter's type is not. */
  public SolverOptions(Options options) {
    this.options = options;
  }

  /** Internal: not part of the API, as its type is not. */
  public Options internal() {
    return options;
  }

  /**
   * Returns the defaults: any sequence of jumps, 60 seconds, the certified kernel and all engines.
   */
  public static SolverOptions defaults() {
    return new SolverOptions(Options.DEFAULTS);
  }

  /** Returns options that do, or do not, go on to look for a shortest sequence. */
  public SolverOptions withShortest(boolean value) {
    return new SolverOptions(options.with(Options.SHORTEST, value));
  }

  /** Returns options with this positive time limit for each instance. */
  public SolverOptions withTimeLimit(Duration value) {
    return new SolverOptions(options.with(Options.TIME_LIMIT, value));
  }

  /** Returns options with this positive memory limit, in bytes, for each search. */
  public SolverOptions withMemoryLimit(long bytes) {
    return new SolverOptions(options.with(Options.MEMORY_LIMIT, bytes));
  }

  /** Returns options with the kernel {@code certified}, {@code paper} or {@code none}. */
  public SolverOptions withKernel(String name) {
    return new SolverOptions(options.withText(Options.KERNEL, name));
  }

  /**
   * Returns options with the search {@code auto}, or one engine: {@code bfs}, {@code local}, {@code
   * fences}, {@code maximal}, {@code walkers}, {@code beam}, {@code contraction}, {@code waypoints}
   * or {@code cliques}.
   */
  public SolverOptions withSearch(String name) {
    return new SolverOptions(options.withText(Options.SEARCH, name));
  }

  /** Returns options under which a longer sequence than this is reported by its length alone. */
  public SolverOptions withMaxMoves(long count) {
    return new SolverOptions(options.with(Options.MAX_MOVES, count));
  }

  /**
   * Returns options with this seed. On {@linkplain #withThreads one thread} a seed gives one
   * sequence, unless a limit is reached.
   */
  public SolverOptions withSeed(long value) {
    return new SolverOptions(options.with(Options.SEED, value));
  }

  /**
   * Returns options with so many threads for one instance, from 1 to 1024. The default is one for
   * each core, or in a Spark task {@code spark.task.cpus}. They have all ended when a call returns.
   */
  public SolverOptions withThreads(int count) {
    return new SolverOptions(options.with(Options.THREADS, count));
  }

  /**
   * Returns options that do, or do not, give a certificate with each NO, with each bound that is
   * more than a count of the misplaced tokens, and with each YES that is too long to list.
   */
  public SolverOptions withCertify(boolean value) {
    return new SolverOptions(options.with(Options.CERTIFY, value));
  }

  /**
   * Returns options with the rule {@code jump}, {@code slide} or {@code add-remove}. The last needs
   * {@link #withAtLeast}, and lets the ends differ in size. A {@link Changeover} has the rule
   * {@code recolour}, which need not be named.
   */
  public SolverOptions withRule(String name) {
    return new SolverOptions(options.withText(Options.RULE, name));
  }

  /**
   * Returns options under which no state has fewer tokens than this. It goes with the rule {@code
   * add-remove} alone.
   */
  public SolverOptions withAtLeast(long tokens) {
    return new SolverOptions(options.with(Options.AT_LEAST, tokens));
  }

  /**
   * Returns options that do, or do not, make the sequence as long as they can without repeating a
   * state, up to {@link #maxMoves()}. It excludes {@link #withShortest}.
   */
  public SolverOptions withLongest(boolean value) {
    return new SolverOptions(options.with(Options.LONGEST, value));
  }

  /**
   * Returns options that do, or do not, group the moves into few phases. The search for fewer goes
   * on until their number is proven least or the time is up.
   */
  public SolverOptions withPhases(boolean value) {
    return new SolverOptions(options.with(Options.PHASES, value));
  }

  /**
   * Returns options under which up to so many tokens may wait off the graph. It goes with jumping
   * and with a {@link Changeover}.
   */
  public SolverOptions withParking(int places) {
    return new SolverOptions(options.with(Options.PARKING, places));
  }

  /**
   * Returns options under which as few tokens as can be found wait off the graph. Every instance
   * then gets a plan.
   */
  public SolverOptions withLeastParking() {
    return withParking(Rule.LEAST_PARKING);
  }

  /**
   * Returns options that do, or do not, give a NO its {@link Solution#obstacle()} and an UNKNOWN
   * its {@link Solution#differing()}. It goes with jumping and with a {@link Changeover}.
   */
  public SolverOptions withExplain(boolean value) {
    return new SolverOptions(options.with(Options.EXPLAIN, value));
  }

  /**
   * Returns options under which the plans of a DataFrame may have empty ends. A {@link Changeover}
   * says so itself.
   */
  public SolverOptions withOpenEnds(boolean open) {
    return new SolverOptions(options.with(JobOptions.OPEN_ENDS, open));
  }

  /**
   * Returns options under which the plans of a DataFrame must leave these colours, such as {@code
   * "37..51"}.
   */
  public SolverOptions withClear(String colours) {
    return new SolverOptions(options.withText(JobOptions.CLEAR, colours));
  }

  /**
   * Returns options under which as few vertices of a {@link Changeover} as can be found ever park,
   * or those of the least cost.
   */
  public SolverOptions withTotalParking() {
    return withParking(Rule.TOTAL_PARKING);
  }

  /**
   * Returns options under which up to so many moves of a {@link Changeover} that block each other
   * are made at one instant. They imply phases.
   */
  public SolverOptions withTogether(int moves) {
    return new SolverOptions(options.with(JobOptions.TOGETHER, moves));
  }

  /** Returns options under which as few such moves as can be found are made at one instant. */
  public SolverOptions withLeastTogether() {
    return withTogether(Terms.LEAST_TOGETHER);
  }

  /**
   * Returns options with one more limit on each phase, such as {@code "20"}, or {@code "market=2"}
   * for a {@linkplain Changeover#column column}. They imply phases.
   */
  public SolverOptions withPerPhase(String limit) {
    return new SolverOptions(
        options.withText(
            Constraints.PER_PHASE,
            options.find(Constraints.PER_PHASE).map(known -> known + ",").orElse("") + limit));
  }

  /**
   * Returns options under which a vertex moves only from the phase in this column. They imply
   * phases, of which some may be empty.
   */
  public SolverOptions withEarliest(String column) {
    return new SolverOptions(options.with(Constraints.EARLIEST, column));
  }

  /**
   * Returns options under which a vertex moves only up to the phase in this column. They imply
   * phases.
   */
  public SolverOptions withLatest(String column) {
    return new SolverOptions(options.with(Constraints.LATEST, column));
  }

  /**
   * Returns options under which this column has what a move of each vertex costs. {@link
   * #withShortest} then seeks the least cost.
   */
  public SolverOptions withCost(String column) {
    return new SolverOptions(options.with(JobOptions.COST, column));
  }

  /** Returns the name of the rule. */
  public String rule() {
    return options.formatted(Options.RULE).orElseThrow().toString();
  }

  /** Returns the fewest tokens that a state may have, if that is given. */
  public OptionalLong atLeast() {
    return options.find(Options.AT_LEAST).map(OptionalLong::of).orElse(OptionalLong.empty());
  }

  /** Returns whether a long sequence is looked for. */
  public boolean longest() {
    return options.get(Options.LONGEST);
  }

  /** Returns whether certificates are made. */
  public boolean certify() {
    return options.get(Options.CERTIFY);
  }

  /** Returns whether a shortest sequence is looked for. */
  public boolean shortest() {
    return options.get(Options.SHORTEST);
  }

  /** Returns the time limit for each instance. */
  public Duration timeLimit() {
    return options.get(Options.TIME_LIMIT);
  }

  /** Returns the memory limit in bytes, or nothing if each search takes its share of the heap. */
  public OptionalLong memoryLimit() {
    return options.find(Options.MEMORY_LIMIT).map(OptionalLong::of).orElse(OptionalLong.empty());
  }

  /** Returns the name of the kernel. */
  public String kernel() {
    return options.formatted(Options.KERNEL).orElseThrow().toString();
  }

  /** Returns the name of the search. */
  public String search() {
    return options.formatted(Options.SEARCH).orElseThrow().toString();
  }

  /** Returns the length of the longest sequence whose moves are given. */
  public long maxMoves() {
    return options.get(Options.MAX_MOVES);
  }

  /** Returns the seed of the randomised engines. */
  public long seed() {
    return options.get(Options.SEED);
  }

  /** Returns the number of threads for one instance, or nothing if it goes by the cores. */
  public OptionalInt threads() {
    return options.find(Options.THREADS).map(OptionalInt::of).orElse(OptionalInt.empty());
  }

  /** Releases up to 0.2.0 stored a field for each option, under its name in camel case. */
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    ObjectInputStream.GetField stored = in.readFields();
    options = (Options) stored.get("options", Options.DEFAULTS);
    for (Option<?> option : Options.OF_SOLVER) {
      String name =
          Pattern.compile("-(.)")
              .matcher(option.name())
              .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
      ObjectStreamField field = stored.getObjectStreamClass().getField(name);
      Object value =
          field == null
              ? null
              : switch (field.getTypeCode()) {
                case 'Z' -> stored.get(name, false);
                case 'J' -> stored.get(name, 0L);
                default -> stored.get(name, null);
              };
      if (value instanceof Duration time) {
        options = options.with(Options.TIME_LIMIT, time);
      } else if (option.equals(Options.MEMORY_LIMIT)) {
        options =
            value instanceof Long bytes && bytes > 0
                ? options.with(Options.MEMORY_LIMIT, bytes)
                : options;
      } else if (value != null) {
        options = options.withText(option, value.toString());
      }
    }
  }
}
