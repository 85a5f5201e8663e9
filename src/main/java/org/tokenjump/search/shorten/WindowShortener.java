package org.tokenjump.search.shorten;

import java.util.BitSet;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.beam.Beams;
import org.tokenjump.search.engine.Bits;
import org.tokenjump.search.engine.Engine;

/**
 * Solves stretches of the incumbent again by beam search: the whole sequence, or random windows.
 */
final class WindowShortener implements Engine {
  private static final int LONGEST_WINDOW = 160;

  private final Instance instance;
  private final Incumbent incumbent;
  private final boolean whole;
  private final SplittableRandom random;
  private final Beams beams;
  private final Budget budget;
  private MoveList sequence = MoveList.EMPTY;
  private int begin;
  private int end;
  private long work;

  WindowShortener(Instance instance, Incumbent incumbent, boolean whole, long seed, Budget budget) {
    this.instance = instance;
    this.incumbent = incumbent;
    this.whole = whole;
    this.budget = budget;
    this.random = new SplittableRandom(seed);
    this.beams = new Beams(whole ? 1.25 : 1.02, random.nextLong(), budget);
  }

  @Override
  public @Nullable Outcome step() {
    if (beams.idle()) {
      chooseStretch();
    }
    beams.step().ifPresent(this::splice);
    return null;
  }

  @Override
  public long work() {
    return work + beams.work();
  }

  private void chooseStretch() {
    sequence = incumbent.moves();
    int size = sequence.size();
    int length = whole ? size : Math.min(size, 4 + random.nextInt(Math.min(size, LONGEST_WINDOW)));
    // Clamping gives the two ends of the sequence their fair share of windows.
    begin = Math.max(0, Math.min(size - length, random.nextInt(size + length) - length));
    end = begin + length;
    beams.begin(new Instance(instance.graph(), stateAfter(begin), stateAfter(end)), length);
    work += 8L * end;
  }

  private int[] stateAfter(int count) {
    long[] state = Bits.of(instance.graph().vertexCount(), instance.start());
    for (int i = 0; i < count; i++) {
      Bits.flip(state, sequence.from(i));
      Bits.flip(state, sequence.to(i));
    }
    return BitSet.valueOf(state).stream().toArray();
  }

  private void splice(MoveList found) {
    MoveList.Builder spliced = new MoveList.Builder();
    sequence.slice(0, begin).forEach(spliced);
    found.forEach(spliced);
    sequence.slice(end, sequence.size()).forEach(spliced);
    incumbent.offer(spliced.build(), budget);
    work +=
        sequence.size() * (100 + 8 * instance.graph().edgeCount() / instance.graph().vertexCount());
  }
}
