package org.tokenjump.generate;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Everything that determines a generated graph and its token sets. Mistakes are
 * IllegalArgumentExceptions.
 */
public record Recipe(
    String family, long vertices, int tokens, long seed, int tokenSets, Shape shape)
    implements Serializable {
  public static final List<Long> USUAL_VERTICES = List.of(1000L);
  public static final List<Long> USUAL_TOKENS = List.of(4L);

  private static final List<String> FAMILIES =
      List.of(
          "grid",
          "triangulation",
          "planar",
          "fan",
          "frozen-fan",
          "web",
          "frozen-web",
          "k3t",
          "random",
          "chain",
          "mesh",
          "colouring");
  private static final int MOST_GRAPHS = 1_000_000;

  /**
   * The parameters that only one family has.
   *
   * @param degree the mean degree of a random graph
   * @param keep the share of a triangulation's edges that a planar subgraph keeps
   * @param t a k3t graph has no K(3,t)
   */
  public record Shape(double degree, double keep, int t) implements Serializable {
    public static final Shape USUAL = new Shape(6, 0.7, 5);

    public Shape {
      require(degree >= 0 && degree <= 10_000, "degree must be from 0 to 10000");
      require(keep >= 0 && keep <= 1, "keep must be from 0 to 1");
      require(t >= 3 && t <= 1000, "t must be from 3 to 1000");
    }
  }

  public Recipe {
    checkFamily(family);
    checkTokens(tokens);
    checkTokenSets(tokenSets);
    require(
        tokenSets == 1 || !family.equals("colouring"),
        "a colouring has one plan; give more seeds instead of token-sets");
    require(vertices >= 4 && vertices <= 10_000_000_000L, "vertices must be from 4 to 10000000000");
  }

  /**
   * A recipe for each combination. One seed of each size is tried, so that mistakes show at once.
   */
  public static List<Recipe> sweep(
      String family,
      List<Long> vertices,
      List<Long> tokens,
      List<Long> seeds,
      int tokenSets,
      Shape shape) {
    require(
        (double) vertices.size() * tokens.size() * seeds.size() <= MOST_GRAPHS,
        "that is more than " + MOST_GRAPHS + " graphs");
    Map<String, Recipe> byName = new LinkedHashMap<>();
    for (long n : vertices) {
      for (long k : tokens) {
        List<Recipe> ofSize =
            seeds.stream()
                .map(seed -> new Recipe(family, n, checkTokens(k), seed, tokenSets, shape))
                .toList();
        ofSize.get(0).placement(0);
        ofSize.forEach(recipe -> byName.putIfAbsent(recipe.name(), recipe));
      }
    }
    return List.copyOf(byName.values());
  }

  public static String checkFamily(String family) {
    require(
        FAMILIES.contains(family),
        "there is no family '" + family + "'; choose from " + String.join(", ", FAMILIES));
    return family;
  }

  public static int checkTokens(long tokens) {
    require(tokens >= 0 && tokens <= 100_000, "tokens must be from 0 to 100000");
    return (int) tokens;
  }

  public static int checkTokenSets(int tokenSets) {
    require(tokenSets >= 1, "token-sets must be at least 1");
    return tokenSets;
  }

  /**
   * The graph's file name, without an ending. A chain takes no size, and a mesh or a colouring no
   * tokens.
   */
  public String name() {
    return switch (family) {
      case "chain" -> "chain-k" + tokens;
      case "mesh", "colouring" -> family + "-n" + vertices + "-s" + seed;
      default -> family + "-n" + vertices + "-k" + tokens + "-s" + seed;
    };
  }

  public Family build() {
    return switch (family) {
      case "grid" -> new Grid(vertices);
      case "triangulation" -> new Triangulation(vertices, 1, seed);
      case "planar" -> new Triangulation(vertices, shape.keep(), seed);
      case "fan" -> new Fan(vertices, tokens, 1, true);
      case "frozen-fan" -> new Fan(vertices, tokens, 1, false);
      case "web" -> new Web(vertices, tokens, true);
      case "frozen-web" -> new Web(vertices, tokens, false);
      case "k3t" -> new Fan(vertices, tokens, (shape.t() - 1) / 2, seed % 2 != 0);
      case "random" -> new RandomGraph(vertices, shape.degree(), seed);
      case "mesh" -> new Mesh(vertices, seed);
      case "colouring" -> new Colouring(vertices, shape.degree(), seed);
      default -> new Chain(tokens);
    };
  }

  /** The start and the target of one of the token sets, numbered from 0. */
  public Family.TokenSets placement(int tokenSet) {
    return build().place(tokens, Family.random(~seed, tokenSet));
  }

  static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
