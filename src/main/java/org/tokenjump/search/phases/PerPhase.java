package org.tokenjump.search.phases;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.tokenjump.model.PhaseLimit;
import org.tokenjump.model.Problem;
import org.tokenjump.model.VertexColumns;

/**
 * Allows at most so many moves in a phase, in all or among the vertices that share a value of a
 * column.
 */
public final class PerPhase implements Constraint {
  private final PhaseLimit limit;
  private final IntUnaryOperator groupOf;

  /**
   * These count the moves of a group in a phase, and mark the phases that each group has filled.
   */
  private final Long2IntOpenHashMap moves = new Long2IntOpenHashMap();

  private final Int2ObjectOpenHashMap<BitSet> full = new Int2ObjectOpenHashMap<>();

  private PerPhase(PhaseLimit limit, Problem problem) {
    int[] groups =
        limit.column().isEmpty() ? new int[0] : problem.columns().groupsIn(limit.column());
    this.limit = limit;
    this.groupOf = token -> groups.length == 0 ? 0 : groups[token];
  }

  /** Makes the constraint for a list of limits. */
  public static Constraint of(String limits, Problem problem) {
    return new Bookings(
        PhaseLimit.listOf(limits).stream()
            .<Constraint>map(limit -> new PerPhase(limit, problem))
            .toList());
  }

  @Override
  public int earliest(int token, int notBefore) {
    BitSet own = full.get(groupOf.applyAsInt(token));
    return own == null ? notBefore : own.nextClearBit(notBefore);
  }

  @Override
  public void book(int token, int phase, int count) {
    int group = groupOf.applyAsInt(token);
    if (group != VertexColumns.EMPTY) {
      int booked = moves.addTo((long) group << Integer.SIZE | phase, count) + count;
      full.computeIfAbsent(group, unused -> new BitSet()).set(phase, booked >= limit.most());
    }
  }

  @Override
  public List<Crowd> crowdsAmong(int[] tokens) {
    return Arrays.stream(tokens)
        .boxed()
        .collect(Collectors.groupingBy(groupOf::applyAsInt))
        .entrySet()
        .stream()
        .filter(group -> group.getKey() != VertexColumns.EMPTY)
        .map(
            group ->
                new Crowd(
                    group.getValue().stream().mapToInt(token -> token).toArray(),
                    limit.most(),
                    "--per-phase " + limit))
        .toList();
  }
}
