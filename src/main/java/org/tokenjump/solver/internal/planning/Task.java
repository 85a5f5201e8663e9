package org.tokenjump.solver.internal.planning;

import java.util.List;
import java.util.Optional;
import org.tokenjump.model.Cost;
import org.tokenjump.model.Objective;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Rule;
import org.tokenjump.rules.Restatement;
import org.tokenjump.search.phases.Constraint;
import org.tokenjump.solver.internal.deciding.Decider;
import org.tokenjump.solver.internal.options.Constraints;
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

  List<Constraint> constraints() {
    return Constraints.forSolver(options, problem);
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
