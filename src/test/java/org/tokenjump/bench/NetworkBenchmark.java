package org.tokenjump.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Times how a live mobile network is cured of its clashes, against how long inspect takes to read
 * it, at two sizes. Each command has a fresh JVM.
 */
public final class NetworkBenchmark {
  private static final int ROUNDS = 3;
  private static final int CODES = 504;
  private static final int REACH = 2;

  private NetworkBenchmark() {}

  /**
   * The arguments are the word "network", and a folder for the inputs. The jar must have been
   * built.
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path folder = Files.createDirectories(Path.of(args[1]));
    for (int side : new int[] {100, 316}) {
      Path graph = folder.resolve("network" + side + ".csv");
      Path plan = folder.resolve("network" + side + ".plan.csv");
      write(side, graph, plan);
      String heap = side == 100 ? "512m" : "5g";
      double[][] seconds = new double[2][ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        seconds[0][round] = time(heap, "edges with a modulus", "inspect", plan.toString());
        seconds[1][round] =
            time(
                heap,
                "\"optimal\":true",
                "solve-one",
                graph.toString(),
                plan.toString(),
                "--shortest",
                "--json");
      }
      Arrays.stream(seconds).forEach(Arrays::sort);
      System.out.printf(
          "%d cells in %s: inspect %.2f s, solve-one %.2f s, ratio %.2f%n",
          3 * side * side,
          heap,
          seconds[0][ROUNDS / 2],
          seconds[1][ROUNDS / 2],
          seconds[1][ROUNDS / 2] / seconds[0][ROUNDS / 2]);
    }
  }

  /**
   * Sites stand on a square grid. The three cells of a site differ modulo 3, and those of sites
   * nearby differ.
   */
  private static void write(int side, Path graph, Path plan) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    try (PrintWriter edges = new PrintWriter(Files.newBufferedWriter(graph));
        PrintWriter rows = new PrintWriter(Files.newBufferedWriter(plan))) {
      edges.println("from,to,modulus");
      rows.println("vertex,start,allowed");
      for (int cell = 0, first = 0; cell < 3 * side * side; cell++) {
        first = cell % 3 == 0 ? 3 * random.nextInt(CODES / 3) : first;
        rows.println("c" + cell + "," + (first + cell % 3) + ",0.." + (CODES - 1));
        int site = cell / 3;
        for (int row = Math.max(0, site / side - REACH); row <= site / side; row++) {
          int from = row * side + Math.max(0, site % side - REACH);
          int to = row * side + Math.min(side - 1, site % side + REACH);
          for (int other = 3 * from; other < Math.min(cell, 3 * to + 3); other++) {
            edges.println("c" + other + ",c" + cell + (other / 3 == site ? ",3" : ","));
          }
        }
      }
    }
  }

  private static double time(String heap, String expected, String... words)
      throws IOException, InterruptedException {
    ProcessBuilder command =
        new ProcessBuilder(
            Stream.of(
                    new String[] {"./submit.sh"},
                    words,
                    new String[] {"--rule", "recolour", "--open-ends"})
                .flatMap(Arrays::stream)
                .toList());
    command.environment().put("_JAVA_OPTIONS", "-Xmx" + heap);
    long began = System.nanoTime();
    Process process = command.redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0 || !said.contains(expected)) {
      throw new IllegalStateException(said.substring(Math.max(0, said.length() - 1000)));
    }
    return (System.nanoTime() - began) / 1e9;
  }
}
