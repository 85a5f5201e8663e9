package org.tokenjump.model;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Says which of two answers is better. The engines, the planning layer and the comparison with a
 * baseline all ask this class.
 *
 * @param order the costs, from the most important
 * @param sought the costs that are to be lowered until that is proven impossible; the others only
 *     break ties
 * @param longest whether more moves are better than fewer
 */
public record Objective(List<Cost> order, Set<Cost> sought, boolean longest)
    implements Comparator<Cost.Bearer> {
  public static final Objective FEWEST_MOVES =
      new Objective(List.of(Cost.MOVES), Set.of(Cost.MOVES), false);
  public static final Objective FEWEST_PHASES =
      new Objective(List.of(Cost.OVERDUE, Cost.PHASES, Cost.MOVES), Set.of(Cost.PHASES), false);

  /** Returns the most important cost that both answers have, and in which they differ. */
  public Optional<Cost> deciding(Cost.Bearer first, Cost.Bearer second) {
    return order.stream().filter(kind -> compareIn(kind, first, second) != 0).findFirst();
  }

  /** The better answer comes first. */
  @Override
  public int compare(Cost.Bearer first, Cost.Bearer second) {
    return deciding(first, second).map(kind -> compareIn(kind, first, second)).orElse(0);
  }

  public boolean prefers(Cost.Bearer candidate, Cost.Bearer other) {
    return compare(candidate, other) < 0;
  }

  private int compareIn(Cost kind, Cost.Bearer first, Cost.Bearer second) {
    BigInteger one = first.cost(kind);
    BigInteger other = second.cost(kind);
    if (one == null || other == null) {
      return 0;
    }
    return longest && kind == Cost.MOVES ? other.compareTo(one) : one.compareTo(other);
  }
}
