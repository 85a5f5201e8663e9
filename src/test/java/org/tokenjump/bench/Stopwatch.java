package org.tokenjump.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Times commands inside one JVM and one Spark context, so that start-up is left out. */
final class Stopwatch {
  private Stopwatch() {}

  static double seconds(Runnable action) {
    System.gc();
    long began = System.nanoTime();
    action.run();
    return (System.nanoTime() - began) / 1e9;
  }

  /**
   * Runs the actions in turn, several times over, prints each one's times, and returns their
   * medians.
   */
  static Map<String, Double> medians(int rounds, Map<String, Runnable> actions) {
    Map<String, List<Double>> times = new LinkedHashMap<>();
    for (int round = 0; round < rounds; round++) {
      actions.forEach(
          (name, action) ->
              times.computeIfAbsent(name, unused -> new ArrayList<>()).add(seconds(action)));
    }
    Map<String, Double> medians = new LinkedHashMap<>();
    times.forEach(
        (name, each) -> {
          medians.put(name, each.stream().sorted().toList().get(rounds / 2));
          System.out.printf(
              "%-28s median %.2f s of %s%n",
              name,
              medians.get(name),
              each.stream().map(time -> String.format("%.2f", time)).toList());
        });
    return medians;
  }
}
