package org.tokenjump.search.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.Engine;
import org.tokenjump.search.engine.Occupancy;

/**
 * Hands a ball to other engines as an instance of its own, with every token outside it held still.
 * The trail's slack becomes tokens that the instance goes without. Only a YES there means anything.
 */
final class Window {
  private final TrailPair trails;
  private final Function<Instance, Engine> engines;
  private long work;

  Window(TrailPair trails, Function<Instance, Engine> engines) {
    this.trails = trails;
    this.engines = engines;
  }

  long work() {
    return work;
  }

  /**
   * Tries to take the trail onto the wanted vertices, unless that would make it smaller. They are
   * independent, and the ball holds them and the blockers of all its vertices.
   */
  void cross(Trail trail, IntList wanted, IntList ball, long allowance) {
    int[] vertices = ball.intStream().sorted().toArray();
    Graph graph = trails.graph().induced(vertices);
    int[] held =
        IntStream.range(0, vertices.length)
            .filter(v -> trail.set().contains(vertices[v]))
            .toArray();
    Occupancy goal = new Occupancy(graph, held);
    IntArrayList evicted = new IntArrayList();
    wanted
        .intStream()
        .map(vertex -> Arrays.binarySearch(vertices, vertex))
        .filter(v -> !goal.contains(v))
        .forEach(v -> goal.enter(v, evicted));
    work += 500 + 60L * (vertices.length + graph.edgeCount());
    if (goal.size() < held.length) {
      return;
    }
    int[] target = IntStream.range(0, vertices.length).filter(goal::contains).toArray();
    int tokens = Math.max(0, held.length - trail.slack());
    Instance instance =
        new Instance(graph, Arrays.copyOf(held, tokens), Arrays.copyOf(target, tokens));
    IntArrayList entries = new IntArrayList();
    if (instance.misplaced() > 0) {
      if (!(solve(instance, allowance) instanceof Outcome.Yes yes)
          || yes.moves().longerThan(allowance / 16)) {
        return;
      }
      yes.moves().forEach((from, to) -> entries.add(to));
    }
    entries.addAll(IntArrayList.wrap(target));
    for (int entry : entries) {
      if (!trail.set().contains(vertices[entry])) {
        trail.enter(vertices[entry]);
      }
    }
  }

  private @Nullable Outcome solve(Instance instance, long allowance) {
    try {
      Engine engine = engines.apply(instance);
      Outcome outcome = engine.runFor(allowance);
      work += engine.work();
      return outcome;
    } catch (LimitReached limit) {
      work += allowance;
      return null;
    }
  }
}
