package org.tokenjump.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.tokenjump.solver.Changeover;
import org.tokenjump.solver.SolverOptions;

/** A tiny planning job that is drawn at random, with the rules of a legal plan written plainly. */
public final class PlanningJob {
  /** A vertex with this colour is off the air. */
  public static final int OFF = 0;

  static final int ANY = -1;
  static final int LAST_NUMBERED_PHASE = 3;

  /** Each flag is one thing that a user can say of a job. */
  public enum Flag {
    OPEN_ENDS,
    CLEAR,
    MODULUS,
    TOGETHER,
    LEAST_TOGETHER,
    PER_PHASE,
    PER_GROUP,
    EARLIEST,
    LATEST,
    COST,
    TOTAL_PARKING,
    LEAST_PARKING,
    ONE_PLACE,
    PHASES,
    SHORTEST,
    EXPLAIN
  }

  private record Edge(int u, int v, int gap, int modulus) {
    boolean forbids(int a, int b) {
      return modulus > 0 ? (a - b) % modulus == 0 : Math.abs(a - b) < gap;
    }
  }

  final int size;
  final int[] start;
  final int[] target;
  final int[] price;
  final int mostLinked;
  private final Set<Flag> flags;
  private final int cleared;
  private final int perPhase;
  private final int[] earliest;
  private final int[] latest;
  private final int[] group;
  private final List<Set<Integer>> allowed = new ArrayList<>();
  private final List<Edge> edges = new ArrayList<>();

  public PlanningJob(Set<Flag> flags, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    this.flags = flags;
    size = random.nextInt(3, 5);
    int colours = random.nextInt(3, 5);
    cleared = has(Flag.CLEAR) ? colours : ANY;
    start = random.ints(size, 1, colours + 1).toArray();
    target = random.ints(size, 1, has(Flag.CLEAR) ? colours : colours + 1).toArray();
    if (random.nextBoolean() && !has(Flag.CLEAR)) {
      Arrays.setAll(start, vertex -> vertex % colours + 1);
      Arrays.setAll(target, vertex -> start[(vertex + 1) % size]);
    }
    price = random.ints(size, 1, has(Flag.COST) ? 6 : 2).toArray();
    group = random.ints(size, 0, 3).toArray();
    earliest = random.ints(size, 0, has(Flag.EARLIEST) ? LAST_NUMBERED_PHASE + 1 : 1).toArray();
    latest = random.ints(size, 0, has(Flag.LATEST) ? LAST_NUMBERED_PHASE + 1 : 1).toArray();
    perPhase = random.nextInt(1, 3);
    mostLinked = has(Flag.LEAST_TOGETHER) ? size : has(Flag.TOGETHER) ? random.nextInt(2, 4) : 1;
    for (int vertex = 0; vertex < size; vertex++) {
      Arrays.setAll(latest, v -> latest[v] == 0 ? 0 : Math.max(latest[v], earliest[v]));
      allowed.add(
          new TreeSet<>(random.ints(random.nextInt(1, 4), 1, colours + 1).boxed().toList()));
      if (isOpen()) {
        open(vertex, random.nextInt(8));
      }
    }
    drawEdges(random);
  }

  private void open(int vertex, int kind) {
    start[vertex] = kind == 0 || kind == 1 ? OFF : start[vertex];
    target[vertex] = kind == 2 ? OFF : kind == 1 || kind == 3 || kind == 4 ? target[vertex] : ANY;
  }

  private void drawEdges(SplittableRandom random) {
    for (int u = 0; u < size; u++) {
      for (int v = 0; v < u; v++) {
        Edge edge =
            new Edge(
                u,
                v,
                random.nextInt(6) == 0 ? 2 : 1,
                has(Flag.MODULUS) ? 3 * random.nextInt(2) : 0);
        boolean breaksAnEnd =
            (!isOpen() && edge.forbids(start[u], start[v]))
                || (target[u] > 0 && target[v] > 0 && edge.forbids(target[u], target[v]));
        if (!breaksAnEnd && random.nextInt(6) > 0) {
          edges.add(edge);
        }
      }
    }
  }

  public boolean has(Flag flag) {
    return flags.contains(flag);
  }

  private boolean isOpen() {
    return has(Flag.OPEN_ENDS) || has(Flag.CLEAR);
  }

  public boolean hasPhases() {
    return Stream.of(
            Flag.PHASES,
            Flag.TOGETHER,
            Flag.LEAST_TOGETHER,
            Flag.PER_PHASE,
            Flag.PER_GROUP,
            Flag.EARLIEST,
            Flag.LATEST)
        .anyMatch(this::has);
  }

  int places() {
    return has(Flag.TOTAL_PARKING) || has(Flag.LEAST_PARKING) ? size : has(Flag.ONE_PLACE) ? 1 : 0;
  }

  /**
   * The idle vertices have no edges and stay, but make the job too large for the search of all
   * colourings.
   */
  public Changeover<Integer, Integer> changeover(int idle) {
    Graph<Integer, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
    IntStream.range(0, size + idle).forEach(graph::addVertex);
    Map<Integer, Integer> from = column(start, idle);
    Map<Integer, Integer> to = column(target, idle);
    Changeover<Integer, Integer> job =
        isOpen() ? Changeover.open(graph, from, to) : Changeover.of(graph, from, to);
    for (Edge edge : edges) {
      job =
          edge.modulus > 0
              ? job.requireModulus(edge.u, edge.v, edge.modulus)
              : job.requireGap(edge.u, edge.v, edge.gap);
    }
    for (int vertex = 0; vertex < size + idle; vertex++) {
      job.allow(vertex, vertex < size ? allowed.get(vertex) : Set.of(1));
      if (vertex < size && target[vertex] == OFF) {
        job.retire(vertex);
      }
    }
    return job.clear(cleared == ANY ? List.of() : List.of(cleared))
        .column("price", column(price, idle))
        .column("group", column(group, 0))
        .column("ready", column(earliest, 0))
        .column("due", column(latest, 0));
  }

  private Map<Integer, Integer> column(int[] values, int idle) {
    return IntStream.range(0, size + idle)
        .filter(vertex -> vertex >= size || values[vertex] > 0)
        .boxed()
        .collect(Collectors.toMap(vertex -> vertex, vertex -> vertex < size ? values[vertex] : 1));
  }

  public SolverOptions options() {
    SolverOptions options = SolverOptions.defaults();
    for (Flag flag : flags) {
      options =
          switch (flag) {
            case OPEN_ENDS, CLEAR, MODULUS -> options;
            case TOGETHER -> options.withTogether(mostLinked);
            case LEAST_TOGETHER -> options.withLeastTogether();
            case PER_PHASE -> options.withPerPhase(Integer.toString(perPhase));
            case PER_GROUP -> options.withPerPhase("group=1");
            case EARLIEST -> options.withEarliest("ready");
            case LATEST -> options.withLatest("due");
            default -> withObjective(options, flag);
          };
    }
    return options;
  }

  private SolverOptions withObjective(SolverOptions options, Flag flag) {
    return switch (flag) {
      case COST -> options.withCost("price");
      case TOTAL_PARKING -> options.withTotalParking();
      case LEAST_PARKING -> has(Flag.TOTAL_PARKING) ? options : options.withLeastParking();
      case ONE_PLACE -> places() > 1 ? options : options.withParking(1);
      case PHASES -> options.withPhases(true);
      case SHORTEST -> options.withShortest(true);
      default -> options.withExplain(true);
    };
  }

  boolean mayTake(int vertex, int colour) {
    return colour == OFF
        ? places() > 0 || target[vertex] == OFF
        : colour != cleared
            && (allowed.get(vertex).contains(colour)
                || colour == start[vertex]
                || colour == target[vertex]);
  }

  /** Returns the vertices that clash with this choice, as bits. */
  int clashing(int vertex, int colour, int[] held) {
    int found = 0;
    for (Edge edge : edges) {
      int other = edge.u == vertex ? edge.v : edge.v == vertex ? edge.u : -1;
      found |=
          other >= 0 && colour != OFF && held[other] != OFF && edge.forbids(colour, held[other])
              ? 1 << other
              : 0;
    }
    return found;
  }

  boolean isEnd(int[] held) {
    return IntStream.range(0, size)
        .allMatch(
            v ->
                clashing(v, held[v], held) == 0
                    && (target[v] == ANY
                        ? allowed.get(v).contains(held[v]) && held[v] != cleared
                        : held[v] == target[v]));
  }

  boolean keepsLimits(int phase, int[] movers) {
    return (!has(Flag.PER_PHASE) || movers.length <= perPhase)
        && Arrays.stream(movers)
            .allMatch(
                v ->
                    phase >= earliest[v]
                        && (latest[v] == 0 || phase <= latest[v])
                        && (!has(Flag.PER_GROUP)
                            || group[v] == 0
                            || Arrays.stream(movers)
                                .noneMatch(u -> u != v && group[u] == group[v])));
  }

  @Override
  public String toString() {
    return flags
        + " "
        + Arrays.deepToString(
            new Object[] {
              start,
              target,
              allowed,
              edges,
              cleared,
              price,
              group,
              earliest,
              latest,
              perPhase,
              mostLinked
            });
  }
}
