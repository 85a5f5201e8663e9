package org.tokenjump.search.phases;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Bound;
import org.tokenjump.model.Choices;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.cliques.CliqueInstance;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.Marks;

/**
 * Bounds the phases by counting, where clause learning is weak. The options of some tokens fall
 * into <i>holes</i>, such as the colours of a clique, of which each has room for one token. A token
 * holds two holes while it moves, so a phase has no more of their moves than there are holes to
 * spare. It tries random cliques of rival tokens for a while.
 */
final class Crowding implements Engine {
  private static final int TRIES_PER_TOKEN = 4;
  private static final int LEAST_TRIES = 200;
  private static final int MOST_OPTIONS = 256;

  private final CliqueInstance instance;
  private final Choices options;
  private final PhaseBoard board;
  private final SplittableRandom random;
  private final int[][] rivals;
  private final Marks marks;
  private long tries;
  private long work;

  Crowding(CliqueInstance instance, PhaseBoard board, SplittableRandom random) {
    this.instance = instance;
    this.options = instance.options();
    this.board = board;
    this.random = random;
    this.rivals = new int[instance.tokens()][];
    this.marks = new Marks(instance.tokens());
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public @Nullable Outcome step() {
    if (tries == LEAST_TRIES + (long) TRIES_PER_TOKEN * instance.tokens()) {
      return new Outcome.Unknown("all cliques are tried", 0);
    }
    int first = (int) (tries++ % instance.tokens());
    work += 100;
    if (options.countOf(first) <= MOST_OPTIONS
        && instance.start()[first] != instance.target()[first]) {
      int[] clique = cliqueAround(first);
      int fewestHoles = Arrays.stream(clique).map(options::countOf).max().orElseThrow();
      if (3L * clique.length / 2 > (long) board.bound() * (fewestHoles - clique.length)) {
        count(clique);
      }
    }
    return null;
  }

  /** Of a few random candidates, the one with the most rivals joins. */
  private int[] cliqueAround(int first) {
    IntArrayList clique = IntArrayList.of(first);
    IntArrayList candidates = new IntArrayList(rivalsOf(first));
    while (!candidates.isEmpty()) {
      int next = candidates.getInt(random.nextInt(candidates.size()));
      for (int draws = random.nextInt(8); draws > 0; draws--) {
        int other = candidates.getInt(random.nextInt(candidates.size()));
        next = rivalsOf(other).length > rivalsOf(next).length ? other : next;
      }
      int[] around = rivalsOf(next);
      work += 100 + 12L * candidates.size();
      clique.add(next);
      candidates.removeIf((int other) -> Arrays.binarySearch(around, other) < 0);
    }
    return clique.toIntArray();
  }

  private int[] rivalsOf(int token) {
    if (rivals[token] == null) {
      IntArrayList found = new IntArrayList();
      marks.clear();
      options
          .of(token)
          .forEach(
              option -> {
                for (int other : instance.conflicts().neighbours(option)) {
                  if (marks.add(options.owner(other))) {
                    found.add(options.owner(other));
                  }
                }
                work += 4L * instance.conflicts().degree(option);
              });
      rivals[token] = found.intStream().sorted().toArray();
    }
    return rivals[token];
  }

  /** The instance is YES, so there is a hole to spare if any of the tokens has to move. */
  private void count(int[] tokens) {
    List<IntArrayList> holes = new ArrayList<>();
    Int2IntOpenHashMap holeOf = new Int2IntOpenHashMap();
    for (int option : Arrays.stream(tokens).flatMap(options::of).toArray()) {
      int hole = 0;
      while (hole < holes.size() && !fits(option, holes.get(hole))) {
        hole++;
      }
      if (hole == holes.size()) {
        holes.add(new IntArrayList());
      }
      holes.get(hole).add(option);
      holeOf.put(option, hole);
    }
    GraphBuilder moves = new GraphBuilder();
    BitSet left = new BitSet();
    for (int token : tokens) {
      moves.add(holeOf.get(instance.start()[token]), holeOf.get(instance.target()[token]));
      left.set(
          holeOf.get(instance.start()[token]), instance.start()[token] != instance.target()[token]);
    }
    List<int[]> chains = moves.build(holes.size()).components();
    int phases = Math.max(2, board.bound());
    while (movesWithin(phases, chains, left) > (long) phases * (holes.size() - tokens.length)) {
      board.noteBound(
          new Bound(
              ++phases,
              (out, budget) -> {
                out.line("holes");
                holes.forEach(hole -> out.line("hole").vertices(hole.toIntArray()));
              }));
    }
  }

  /**
   * Tokens that take each other's holes form paths and cycles. Those that move once go one phase
   * after another, so a long chain needs some that move twice, and so does each cycle.
   */
  private static long movesWithin(int phases, List<int[]> chains, BitSet left) {
    long moves = 0;
    for (int[] holes : chains) {
      long tokens = Arrays.stream(holes).filter(left::get).count();
      long tooMany = tokens == holes.length ? tokens : Math.max(0, tokens - phases);
      moves += tokens + (tooMany + phases - 2) / (phases - 1);
    }
    return moves;
  }

  private boolean fits(int option, IntList hole) {
    for (int i = 0; i < hole.size(); i++) {
      work += 16;
      if (!instance.conflicts().adjacent(option, hole.getInt(i))) {
        return false;
      }
    }
    return true;
  }
}
