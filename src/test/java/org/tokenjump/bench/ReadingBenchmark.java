package org.tokenjump.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.tokenjump.dataset.OneInstance;
import org.tokenjump.io.graph.Reading;
import org.tokenjump.model.Rule;
import org.tokenjump.solver.internal.options.Options;

/**
 * Times the reading of a graph and its plan, against the jar of another release. Each reading has a
 * fresh JVM, as a user's has, and the two jars take turns.
 */
public final class ReadingBenchmark {
  private static final int ROUNDS = 7;

  /** Prints the milliseconds and the digest. It uses only what release 0.3.0 has too. */
  public static final class Probe {
    private Probe() {}

    public static void main(String[] args) {
      Rule rule = Options.DEFAULTS.withText(Options.RULE, "recolour").rule();
      long began = System.nanoTime();
      long digest = OneInstance.read(args[0], args[1], Reading.AUTO, rule).digest();
      System.out.println((System.nanoTime() - began) / 1_000_000 + " " + digest);
    }
  }

  private ReadingBenchmark() {}

  /**
   * The arguments are the word "reading", the other jar, the graph and the plan. This jar must have
   * been built.
   */
  public static void main(String[] args) throws IOException {
    String rest = String.join(File.pathSeparator, "", "target/test-classes", "target/spark/jars/*");
    List<String> paths = List.of(args[1] + rest, "target/tokenjump.jar" + rest);
    long[][] millis = new long[2][ROUNDS];
    Set<String> digests = new HashSet<>();
    for (int round = 0; round < 2 * ROUNDS; round++) {
      Process probe =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Xmx4g",
                  "-cp",
                  paths.get(round % 2),
                  Probe.class.getName(),
                  args[2],
                  args[3])
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      String[] said = new String(probe.getInputStream().readAllBytes(), UTF_8).strip().split(" ");
      millis[round % 2][round / 2] = Long.parseLong(said[0]);
      digests.add(said[1]);
    }
    Arrays.stream(millis).forEach(Arrays::sort);
    System.out.printf(
        "median of %d: the other jar %d ms, this one %d ms, ratio %.2f; %s%n",
        ROUNDS,
        millis[0][ROUNDS / 2],
        millis[1][ROUNDS / 2],
        (double) millis[0][ROUNDS / 2] / millis[1][ROUNDS / 2],
        digests.size() == 1 ? "both read the same instance" : "THE INSTANCES DIFFER");
  }
}
