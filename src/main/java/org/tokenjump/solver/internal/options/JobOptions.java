package org.tokenjump.solver.internal.options;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.tokenjump.model.ColourList;
import org.tokenjump.model.Cost;
import org.tokenjump.model.Objective;
import org.tokenjump.model.PhaseLimit;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Terms;
import org.tokenjump.model.Text;

/**
 * Declares the options of a planning job that are no constraints on phases, and reads the terms of
 * the job.
 */
public final class JobOptions {
  public static final Option<Boolean> OPEN_ENDS =
      new Option<>(
          "open-ends",
          Option.Type.SWITCH,
          false,
          Option.Stored.UNLESS_DEFAULT,
          "With recolour: an empty target is any allowed colour, an empty start is a new vertex, and the target 'off' retires one. The start may have clashes.");
  public static final Option<String> CLEAR =
      new Option<>(
          "clear",
          Option.Type.<String>of("LIST", String::strip, text -> text)
              .requiring(
                  text -> !ColourList.items(text, false).isEmpty(),
                  "give a list of colours, such as 37..51"),
          null,
          Option.Stored.UNLESS_DEFAULT,
          "No vertex may move to these colours or end on them. It implies --open-ends.");
  public static final Option<Integer> TOGETHER =
      new Option<>(
          "together",
          Option.Type.of(
                  "N|least",
                  JobOptions::groupSize,
                  size -> size == Terms.LEAST_TOGETHER ? "least" : size)
              .requiring(size -> size > 0, "a group has at least one move"),
          null,
          Option.Stored.UNLESS_DEFAULT,
          "With recolour: up to N moves that block each other may be made at one instant, or as few as can be found. It implies --phases.");
  public static final Option<String> COST =
      Option.ofColumn(
          "cost",
          "This column of the plan has what one move of each vertex costs, or its being parked. --shortest then seeks the least cost.");

  /** These are all options of a job, with the constraints. */
  public static final List<Option<?>> ALL =
      Stream.concat(
              Stream.<Option<?>>of(OPEN_ENDS, CLEAR, TOGETHER, COST), Constraints.OPTIONS.stream())
          .toList();

  private JobOptions() {}

  /** Whether records get a figure that a run without these options lacks. */
  public static boolean askForFigures(Options options) {
    return options.isGiven(COST)
        || options.isGiven(TOGETHER)
        || options.rule().parking() == Rule.TOTAL_PARKING;
  }

  static Terms termsOf(Options options) {
    if (ALL.stream().noneMatch(options::isGiven)) {
      return Terms.NONE;
    }
    return new Terms(
        options.get(OPEN_ENDS) || options.isGiven(CLEAR),
        options.find(CLEAR).orElse(""),
        options.find(TOGETHER).orElse(1),
        options.find(COST).orElse(""),
        Stream.of(Constraints.EARLIEST, Constraints.LATEST)
            .flatMap(option -> options.find(option).stream())
            .toList(),
        options.find(Constraints.PER_PHASE).stream()
            .flatMap(text -> PhaseLimit.listOf(text).stream())
            .map(PhaseLimit::column)
            .filter(name -> !name.isEmpty())
            .toList());
  }

  /** Throws IllegalArgumentException if an option of a job is given where it has no meaning. */
  static void check(Options options, Rule rule) {
    for (Option<?> option : ALL) {
      boolean needsColours =
          !option.equals(Constraints.PER_PHASE) || !rule.terms().groups().isEmpty();
      if (options.isGiven(option)
          && (options.get(Options.LONGEST) || (needsColours && !rule.hasColours()))) {
        throw new IllegalArgumentException(
            option.name()
                + (options.get(Options.LONGEST)
                    ? " does not go with --longest"
                    : (option.equals(Constraints.PER_PHASE) ? " with a column" : "")
                        + " goes with --rule recolour alone"));
      }
    }
    if (rule.parking() == Rule.TOTAL_PARKING && !rule.hasColours()) {
      throw new IllegalArgumentException("parking total goes with --rule recolour alone");
    }
  }

  /** Parking counts first, unless a fixed number of places may be used to save something else. */
  static Objective objectiveOf(Options options) {
    int places = options.find(Options.PARKING).orElse(0);
    Set<Cost> sought = EnumSet.noneOf(Cost.class);
    if (options.hasPhases()) {
      sought.addAll(List.of(Cost.OVERDUE, Cost.PHASES));
    }
    if (options.find(TOGETHER).orElse(1) == Terms.LEAST_TOGETHER) {
      sought.add(Cost.TOGETHER);
    }
    if (options.get(Options.SHORTEST) || options.get(Options.LONGEST)) {
      sought.add(options.isGiven(COST) ? Cost.PRICE : Cost.MOVES);
    }
    boolean parkingFirst = sought.isEmpty() || places >= Rule.TOTAL_PARKING;
    Cost parking = places == Rule.TOTAL_PARKING ? Cost.PARKED : Cost.PARKING;
    List<Cost> order = new ArrayList<>(List.of(Cost.OVERDUE));
    if (parkingFirst) {
      order.add(parking);
    }
    order.addAll(sought);
    if (places == Rule.LEAST_PARKING) {
      order.add(Cost.PARKED);
    }
    order.addAll(List.of(Cost.PRICE, Cost.MOVES, parking));
    options.find(Options.PARKING).ifPresent(given -> sought.add(parking));
    return new Objective(order.stream().distinct().toList(), sought, options.get(Options.LONGEST));
  }

  private static int groupSize(String text) {
    if (!text.strip().matches("least|-?\\d{1,9}")) {
      throw new IllegalArgumentException(
          Text.excerpt(text) + " is no number of moves; write one like 30, or least");
    }
    return text.strip().equals("least") ? Terms.LEAST_TOGETHER : Integer.parseInt(text.strip());
  }
}
