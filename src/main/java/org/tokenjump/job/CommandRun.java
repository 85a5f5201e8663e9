package org.tokenjump.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Text;

/**
 * One run of another solver, within the limits of a budget.
 *
 * @param limit says which limit has ended it, or is empty if it has ended by itself
 * @param peakBytes is null if it ended before it could be measured
 * @param lastWords the last line of its standard error
 */
public record CommandRun(
    String limit,
    int status,
    long millis,
    @Nullable Long cpuMillis,
    @Nullable Long peakBytes,
    String lastWords) {
  private static final long SAMPLE_MILLIS = 10;
  private static final long MOST_OUTPUT = 4L << 30;
  private static final int LAST_BYTES = 300;

  /**
   * Its standard output goes to a file, and its standard error to one beside that. Throws
   * IOException if it cannot be started.
   */
  public static CommandRun of(ProcessBuilder command, Path output, Budget budget)
      throws IOException {
    File errors = output.resolveSibling("errors.txt").toFile();
    String limit = "";
    long millis;
    long began = System.nanoTime();
    ProcessTree tree =
        new ProcessTree(command.redirectOutput(output.toFile()).redirectError(errors));
    try (tree) {
      CompletableFuture<Long> ended =
          tree.root().onExit().thenApply(unused -> Work.millisSince(began));
      do {
        tree.sample();
        limit =
            tree.peakBytes() > budget.memoryLeft()
                ? "memory limit reached"
                : output.toFile().length() + errors.length() > MOST_OUTPUT
                    ? "the command has printed more than " + (MOST_OUTPUT >> 30) + " GiB"
                    : budget.expired() && tree.root().isAlive() ? "time limit reached" : "";
      } while (limit.isEmpty() && !tree.root().waitFor(SAMPLE_MILLIS, TimeUnit.MILLISECONDS));
      millis = ended.getNow(Work.millisSince(began));
    } catch (InterruptedException killed) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    return new CommandRun(
        limit,
        tree.root().exitValue(),
        millis,
        tree.processorMillis(),
        tree.peakBytes() == 0 ? null : tree.peakBytes(),
        lastLineOf(errors));
  }

  private static String lastLineOf(File file) throws IOException {
    try (InputStream in = new FileInputStream(file)) {
      in.skipNBytes(Math.max(0, file.length() - LAST_BYTES));
      String end = new String(in.readNBytes(LAST_BYTES), UTF_8).strip();
      return Text.printable(end.substring(end.lastIndexOf('\n') + 1));
    }
  }
}
