package org.tokenjump.kernel;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Optional;
import org.jgrapht.alg.planar.BoyerMyrvoldPlanarityInspector;
import org.tokenjump.model.Graph;

/**
 * A class of graphs with the paper's thresholds for it. Thresholds saturate at the largest long.
 *
 * @param t the graph has no K(3,t) as a subgraph
 */
public record GraphClass(boolean planar, int t) implements Serializable {
  public static final GraphClass PLANAR = new GraphClass(true, 3);

  public static GraphClass withoutK3t(int t) {
    return new GraphClass(false, Math.max(3, t));
  }

  /** Proves a class for the graph. Every graph is K(3,t)-free for some t. */
  public static GraphClass of(Graph graph) {
    return isPlanar(graph) ? PLANAR : withoutK3t(CommonNeighbours.ofAnyThreeAtMost(graph) + 1);
  }

  /** Reads {@code planar} or {@code k3t=T}. */
  public static GraphClass parse(String text) {
    if (text.equals("planar")) {
      return PLANAR;
    }
    if (text.matches("k3t=\\d{1,9}") && Integer.parseInt(text.substring(4)) >= 3) {
      return withoutK3t(Integer.parseInt(text.substring(4)));
    }
    throw new IllegalArgumentException(
        "'" + text + "' is no graph class; write planar, or k3t=T with T at least 3");
  }

  static boolean isPlanar(Graph graph) {
    int n = graph.vertexCount();
    if (n < 5 || graph.edgeCount() > 3L * n - 6) {
      return n < 5;
    }
    return new BoyerMyrvoldPlanarityInspector<>(graph.toJgrapht()).isPlanar();
  }

  /** The paper's alpha: an R of this size holds k independent vertices. */
  long restThreshold(int tokens) {
    return planar ? 4L * tokens : ramseyBound(tokens);
  }

  /** The paper's beta: the size to which a class is cut. */
  long classThreshold(int tokens) {
    return planar ? 10L * tokens : ramseyBound((2.0 * t + 1) * tokens);
  }

  /**
   * The paper's f1(k) for planar graphs. Empty where it has a thousand digits, as for any other
   * class.
   */
  public Optional<BigInteger> kernelBound(int tokens) {
    if (!planar || tokens > 500) {
      return Optional.empty();
    }
    return Optional.of(
        BigInteger.TWO
            .pow(6 * tokens + 1)
            .add(BigInteger.valueOf(180L * tokens * tokens * tokens)));
  }

  /** Exact below 2^53, which no graph reaches; the cast saturates. */
  private long ramseyBound(double independent) {
    return (long) Math.pow(independent + t + 1, t + 2.0);
  }

  @Override
  public String toString() {
    return planar ? "planar" : "k3t=" + t;
  }
}
