package org.tokenjump.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.records.Decision;
import org.tokenjump.model.Rule;

/**
 * The moves of a result as rows: phase, step, vertex, from and to. The first two count from 1, and
 * the others are text.
 */
public final class MoveRows {
  private long phase;
  private long step;

  private MoveRows() {}

  /** Without phases in the record, each move is one. */
  public static void forEach(
      Decision decision,
      Function<String, ByteSource> files,
      Rule rule,
      Consumer<List<@Nullable Object>> sink) {
    MoveRows counts = new MoveRows();
    decision.forEachMove(
        files,
        rule,
        () -> counts.phase++,
        move -> {
          counts.step++;
          sink.accept(
              Arrays.asList(
                  decision.planning().hasPhases() ? counts.phase : counts.step,
                  counts.step,
                  text(move.vertex()),
                  text(move.from()),
                  text(move.to())));
        });
  }

  private static @Nullable String text(@Nullable Object name) {
    return name == null ? null : name.toString();
  }
}
