package org.tokenjump.check;

import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Problem;

/** Checks that no phase has more moves than {@code --per-phase} allows. */
public final class PerPhaseCheck implements ConstraintCheck {
  private final long most;
  private long moves;

  public PerPhaseCheck(long most, Problem unused) {
    this.most = most;
  }

  @Override
  public void beginPhase() {
    moves = 0;
  }

  @Override
  public @Nullable String play(int from, int to) {
    return ++moves > most
        ? "its phase has more moves than the " + most + " that --per-phase allows"
        : null;
  }
}
