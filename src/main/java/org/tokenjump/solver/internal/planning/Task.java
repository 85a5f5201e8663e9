package org.tokenjump.solver.internal.planning;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tokenjump.model.Cost;
import org.tokenjump.model.Objective;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Rule;
import org.tokenjump.rules.Restatement;
import org.tokenjump.search.phases.Bookings;
import org.tokenjump.solver.internal.deciding.Decider;
import org.tokenjump.solver.internal.options.Constraints;
import org.tokenjump.solver.internal.options.JobOptions;
import org.tokenjump.solver.internal.options.Options;

/** A problem, with all that the options ask about it. */
record Task(Problem problem, Options options, Rule rule, Objective objective, Methods methods) {
  /** Throws IllegalArgumentException if the options contradict each other. */
  Task(Problem problem, Options options) {
    this(
        problem,
        options,
        options.rule(),
        options.objective(),
        problem.match(
            tokens -> new TokenMethods(tokens, options),
            colours -> new ColourMethods(colours, options)));
  }

  boolean seeks(Cost cost) {
    return objective.sought().contains(cost);
  }

  Bookings constraints() {
    return Constraints.forSolver(options, problem);
  }

  boolean parks() {
    return options.find(Options.PARKING).isPresent();
  }

  /** Whether a sequence is legal only together with its phases. */
  boolean isConstrained() {
    return options.hasConstraints() || rule.terms().together() > 1;
  }

  /**
   * Returns how many parking places the later costs may use, beside an answer that parks so many.
   */
  int placesBeside(int parking) {
    return rule.parking() == Rule.LEAST_PARKING
        ? parking
        : Math.min(rule.parking(), problem.tokens());
  }

  /** Returns the costs beyond parking, phases and moves that the record states. */
  List<Cost> figures() {
    return !rule.hasColours()
        ? List.of()
        : Stream.of(Cost.PRICE, Cost.TOGETHER, Cost.PARKED)
            .filter(
                kind ->
                    kind == Cost.PARKED
                        ? rule.parking() >= Rule.TOTAL_PARKING
                        : options.isGiven(
                            kind == Cost.PRICE ? JobOptions.COST : JobOptions.TOGETHER))
            .toList();
  }

  /** Returns the same task without linked moves. */
  Task unlinked() {
    return new Task(problem, options.with(JobOptions.TOGETHER, 1));
  }

  Decider decider() {
    return new Decider(options);
  }

  long seed() {
    return options.get(Options.SEED);
  }

  /**
   * Returns the rule's other restatement, if its usual one does not keep the length of a sequence.
   */
  Optional<Restatement> keepingLengths() {
    return Restatement.of(rule, problem).keepingLengths();
  }
}
