package org.tokenjump.search.blocks;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.tokenjump.model.Workers;

/**
 * Runs a recursion over a tree of merges, which a long chain of gadgets makes deeper than a usual
 * stack.
 */
final class DeepStack {
  private static final int SAFE_HEIGHT = 400;
  private static final long BYTES_PER_LEVEL = 2048;

  private DeepStack() {}

  static <T> T run(int height, Supplier<T> recursion) {
    if (height <= SAFE_HEIGHT) {
      return recursion.get();
    }
    try {
      return CompletableFuture.supplyAsync(
              recursion,
              task -> new Thread(null, task, "unfolding", height * BYTES_PER_LEVEL).start())
          .join();
    } catch (CompletionException failure) {
      throw Workers.causeOf(failure);
    }
  }
}
