package org.tokenjump.search.local;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.tokenjump.check.Replay;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Segment;
import org.tokenjump.testing.Cases;
import org.tokenjump.testing.Oracle;
import org.tokenjump.testing.Shapes;
import org.tokenjump.testing.Shrinker;

class RoundTest {
  /**
   * All rounds in one share, with a batch whenever there is slack. What is left must still be
   * joined to the ends by legal moves.
   */
  @Property(tries = 1500, seed = "1")
  void roundsLeadBothEndsToIndependentSetsByLegalMoves(@ForAll long seed, @ForAll boolean batches) {
    Instance instance =
        Shrinker.drawn(seed % 2 == 0 ? Shapes.any(seed) : Cases.of("mesh", 60, 0, seed));
    LongArrayList rows = new LongArrayList();
    Round.RowSink into =
        (vertex, other, code) -> rows.addElements(rows.size(), new long[] {vertex, other, code});
    BitSet start = Oracle.setOf(instance.leaving());
    BitSet target = Oracle.setOf(instance.arriving());
    target.stream().forEach(v -> Round.addVertex(v, Round.TARGET, into));
    start.stream()
        .forEach(
            v -> {
              Round.addVertex(v, Round.START, into);
              Arrays.stream(instance.graph().neighbours(v))
                  .filter(target::get)
                  .forEach(w -> Round.addEdge(v, w, Round.START, into));
            });
    List<Side> sides = List.of(new Side(instance), new Side(instance.reversed()));
    Round.Swept result = null;
    boolean spent = false;
    for (int i = 0; i < 40; i++) {
      Round round = new Round(List.of(rows.toLongArray()));
      result = round.result();
      sides.get(0).play(result.forward());
      sides.get(1).play(result.backward());
      spent |= result.forward().leaving().length > result.forward().arriving().length;
      rows.clear();
      round.pass(
          batches && i % 3 == 2 && i < 30
              ? new Round.Evictions(1 + i % 2, sides.get(i % 2).waiting.size())
              : Round.Evictions.NONE,
          into);
    }
    BitSet left = sides.get(0).set();
    left.andNot(sides.get(1).set());
    assertThat(left.cardinality()).isEqualTo(result.startLeft());
    Oracle.cover(
        spent ? "spent" : left.isEmpty() ? "joined" : "stalled", "spent", "joined", "stalled");
  }

  /** Replays one end's steps, each departure to the vertex that has waited longest. */
  private static final class Side {
    final Deque<Long> waiting = new ArrayDeque<>();
    final BitSet tokens;
    final Replay replay;

    Side(Instance instance) {
      tokens = Oracle.setOf(instance.start());
      replay = new Replay(instance, Rule.JUMP, Integer::toString);
    }

    void play(Segment segment) {
      Arrays.stream(segment.arriving()).forEach(waiting::add);
      for (long from : segment.leaving()) {
        int to = waiting.remove().intValue();
        replay.move((int) from, to);
        tokens.clear((int) from);
        tokens.set(to);
      }
    }

    BitSet set() {
      BitSet set = (BitSet) tokens.clone();
      waiting.forEach(vertex -> set.set(vertex.intValue()));
      return set;
    }
  }
}
