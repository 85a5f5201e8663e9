package org.tokenjump.search.cliques;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Choices;
import org.tokenjump.model.Moves;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.Marks;

/**
 * Moves both ends until they agree on every token. A step takes a token on which they differ, and
 * pushes it to where the other end has it. The step is undone if the weights of the differing
 * tokens have grown, and a token that stays different gains weight, as in the breakout method of
 * Morris (1993). A step costs the conflicts of a bounded number of options. The engine never says
 * NO.
 */
final class Pushing implements Engine {
  static final String NAME = "push";

  private static final int DEEPEST = 8;
  private static final int STEPS_PER_DEPTH = 10;

  /**
   * Shallow pushes give short sequences, so a token may go one level deeper only after so many
   * failures.
   */
  private static final int FAILURES_PER_DEPTH = 4;

  /**
   * Two tokens that block each other need a third option, so one push in so many takes both ends to
   * a random one.
   */
  private static final int PUSHES_PER_DETOUR = 5;

  /**
   * Old weights keep a search in one corner, so all are halved after so many attempts for each
   * token.
   */
  private static final long ATTEMPTS_PER_HALVING = 15;

  /** An engine for cliques asks for so many times its share while it is likely to succeed. */
  static final double PROMISING = 12;

  /** Pushing is promising for so many passes over the instance, and then as long as it gains. */
  private static final int PASSES_ON_TRUST = 200;

  private final CliqueInstance instance;
  private @Nullable Rivals rivals;
  private final SplittableRandom random;
  private final Budget budget;
  private final MovingEnd[] ends;
  private final long size;
  private final Pusher pusher;
  private final int[] weight;
  private final boolean[] differs;

  /** This holds each token that differs, and some that no longer do. */
  private final IntArrayFIFOQueue queue = new IntArrayFIFOQueue();

  private final boolean[] queued;
  private final IntArrayList disturbed = new IntArrayList();
  private final Marks marks;
  private int differing;
  private int fewestDiffering = Integer.MAX_VALUE;
  private long workAtFewest;
  private long longestTrail;
  private long attempts;
  private long work;

  Pushing(CliqueInstance instance, SplittableRandom random, Budget budget) {
    this.instance = instance;

    this.random = random;
    this.size = instance.size();
    this.budget = budget;
    this.longestTrail = 100_000 + 8L * instance.tokens();
    budget.reserve(16L * instance.options().count() + 32L * instance.tokens() + 32 * longestTrail);
    this.ends = new MovingEnd[] {new MovingEnd(instance), new MovingEnd(instance.reversed())};
    this.pusher = new Pusher(instance, random);
    this.weight = new int[instance.tokens()];
    this.differs = new boolean[instance.tokens()];
    this.queued = new boolean[instance.tokens()];
    this.marks = new Marks(instance.tokens());
    Arrays.fill(weight, 1);
    IntStream.range(0, instance.tokens()).forEach(this::note);
  }

  @Override
  public long work() {
    return work + pusher.work() + ends[0].work() + ends[1].work();
  }

  @Override
  public @Nullable Outcome step() {
    if (differing == 0) {
      return new Outcome.Yes(
          Moves.inTurn(List.of(ends[0].moves(), ends[1].moves().reversed())), 0, NAME);
    }
    int token = queue.dequeueInt();
    queued[token] = false;
    if (differs[token]) {
      attempt(token);
      weight[token] += differs[token] ? 1 : 0;
      if (++attempts % (ATTEMPTS_PER_HALVING * weight.length) == 0) {
        Arrays.setAll(weight, each -> 1 + weight[each] / 2);
      }
      note(token);
    }
    if (ends[0].length() + ends[1].length() > longestTrail) {
      shortenTrails();
    }
    work += 32;
    if (differing < fewestDiffering) {
      fewestDiffering = differing;
      workAtFewest = work();
    }
    return null;
  }

  @Override
  public double priority() {
    return work() < 3 * workAtFewest + PASSES_ON_TRUST * size ? PROMISING : 1;
  }

  /** Returns where the two ends are now. */
  Approach approach() {
    shortenTrails();
    return new Approach(
        ends[0].moves(),
        ends[0].travelled().target(),
        ends[1].travelled().target(),
        ends[1].moves().reversed());
  }

  private void attempt(int token) {
    int[] before = {ends[0].length(), ends[1].length()};
    int side = random.nextInt(2);
    int depth = 1;
    while (depth < Math.min(DEEPEST, weight[token] / FAILURES_PER_DEPTH + 1)
        && random.nextInt(3) > 0) {
      depth++;
    }
    Choices options = instance.options();
    int option =
        weight[token] > FAILURES_PER_DEPTH && random.nextInt(PUSHES_PER_DETOUR) == 0
            ? random.nextInt(options.first(token), options.end(token))
            : ends[1 - side].optionOf(token);
    boolean pushed =
        pusher.push(ends[side], ends[1 - side], option, depth, STEPS_PER_DEPTH * depth)
            && pusher.push(ends[1 - side], ends[side], option, depth, STEPS_PER_DEPTH * depth);
    if (pushed && reunite(before) <= 0) {
      disturbed.forEach(this::note);
    } else {
      ends[0].undoTo(before[0]);
      ends[1].undoTo(before[1]);
    }
  }

  /**
   * Lets the tokens that have just moved agree again where that is free, and returns the change in
   * the weight of those that differ.
   */
  private long reunite(int[] before) {
    disturbed.clear();
    marks.clear();
    for (int side = 0; side < 2; side++) {
      for (int i = ends[side].length() - 1; i >= before[side]; i--) {
        if (marks.add(ends[side].mover(i))) {
          disturbed.add(ends[side].mover(i));
        }
      }
    }
    long change = 0;
    for (boolean moved = true; moved; ) {
      moved = false;
      change = 0;
      for (int i = 0; i < disturbed.size(); i++) {
        int token = disturbed.getInt(i);
        int side = random.nextInt(2);
        moved |= follow(side, token) || follow(1 - side, token);
        change += ((isApart(token) ? 1L : 0) - (differs[token] ? 1 : 0)) * weight[token];
      }
      work += 8L * disturbed.size();
    }
    return change;
  }

  private boolean follow(int side, int token) {
    int option = ends[1 - side].optionOf(token);
    boolean free = isApart(token) && ends[side].blockers(option) == 0;
    if (free) {
      ends[side].moveTo(option);
    }
    return free;
  }

  private boolean isApart(int token) {
    return ends[0].optionOf(token) != ends[1].optionOf(token);
  }

  private void note(int token) {
    differing += (isApart(token) ? 1 : 0) - (differs[token] ? 1 : 0);
    differs[token] = isApart(token);
    if (differs[token] && !queued[token]) {
      queued[token] = true;
      queue.enqueue(token);
    }
  }

  /** Most moves of a long search lead nowhere, and would fill the memory. */
  private void shortenTrails() {
    rivals = rivals == null ? new Rivals(instance, budget) : rivals;
    for (MovingEnd end : ends) {
      Budget share = budget.share(0.5);
      Replanning replanning =
          new Replanning(end.travelled(), rivals, end.moves(), new int[0], random, share);
      for (int before = Integer.MAX_VALUE; replanning.length() < before - before / 8; ) {
        before = replanning.length();
        replanning.replanAll(budget);
      }
      end.replaceMoves(replanning.moves());
      work += replanning.work();
      share.giveBack();
    }
    long growth = Math.max(0, 3L * (ends[0].length() + ends[1].length()) - longestTrail);
    budget.reserve(32 * growth);
    longestTrail += growth;
  }
}
