package org.tokenjump.check.certificate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;

/**
 * The lines of a certificate that split all vertices into cliques, at most one for each token.
 *
 * @param cliqueOf the number of each vertex's clique
 */
record CliqueLines(Graph graph, List<int[]> cliques, int[] cliqueOf) implements TokenOptions {
  /** Reads and checks them, from the present line on. */
  static CliqueLines read(Statements in, Instance instance, Budget budget) {
    Graph graph = instance.graph();
    int[] cliqueOf = new int[graph.vertexCount()];
    Arrays.fill(cliqueOf, -1);
    List<int[]> cliques = new ArrayList<>();
    for (; in.is("clique"); in.next()) {
      int[] members = in.vertices();
      for (int member : members) {
        budget.check();
        in.require(cliqueOf[member] < 0, "a vertex is in two cliques");
        in.require(
            Arrays.stream(members)
                .allMatch(other -> other == member || graph.adjacent(member, other)),
            "these vertices are no clique");
        cliqueOf[member] = cliques.size();
      }
      cliques.add(members);
      in.require(cliques.size() <= instance.tokens(), "there are more cliques than tokens");
    }
    in.require(Arrays.stream(cliqueOf).allMatch(clique -> clique >= 0), "a vertex is in no clique");
    return new CliqueLines(graph, cliques, cliqueOf);
  }

  @Override
  public long count() {
    return cliqueOf.length;
  }

  @Override
  public int owner(int option) {
    return cliqueOf[option];
  }

  @Override
  public IntStream of(int token) {
    return Arrays.stream(cliques.get(token));
  }

  @Override
  public IntStream rivals(int option) {
    return conflicts(option).map(this::owner);
  }

  @Override
  public IntStream conflicts(int option) {
    return Arrays.stream(graph.neighbours(option))
        .filter(other -> cliqueOf[other] != cliqueOf[option]);
  }

  @Override
  public boolean conflict(int first, int second) {
    return graph.adjacent(first, second);
  }
}
