package org.tokenjump.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.records.Decision;
import org.tokenjump.model.Move;
import org.tokenjump.model.Rule;

/** Numbers the moves of a result. Phases and steps count from 1. */
public final class MoveRows {
  /** A move with its numbers. Without phases in the record, each move is one. */
  public record Numbered(long phase, long step, Move move) {
    /** Returns phase, step, vertex, from and to, the last three as text. */
    public List<@Nullable Object> cells() {
      return Arrays.asList(phase, step, text(move.vertex()), text(move.from()), text(move.to()));
    }
  }

  private long phase;
  private long step;

  private MoveRows() {}

  public static void forEach(
      Decision decision, Function<String, ByteSource> files, Rule rule, Consumer<Numbered> sink) {
    MoveRows counts = new MoveRows();
    decision.forEachMove(
        files,
        rule,
        () -> counts.phase++,
        move -> {
          counts.step++;
          sink.accept(
              new Numbered(
                  decision.planning().hasPhases() ? counts.phase : counts.step, counts.step, move));
        });
  }

  private static @Nullable String text(@Nullable Object name) {
    return name == null ? null : name.toString();
  }
}
