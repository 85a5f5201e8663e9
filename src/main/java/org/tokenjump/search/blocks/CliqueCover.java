package org.tokenjump.search.blocks;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.search.sat.Formula;
import org.tokenjump.search.sat.Satisfiability;

/**
 * Covers what it can with k cliques. A SAT solver has each vertex join an adjacent start token, and
 * two that join the same token must be adjacent. Of vertices that cannot all join, one is left
 * over.
 */
final class CliqueCover {
  static final int LEFT_OVER = -1;

  private final Graph graph;
  private final int[] tokens;
  private final Budget budget;
  private final int[] tokensAround;

  /** The cliques of the tokens, and of the vertices that are beside one token only. */
  private final int[] forced;

  /** The other vertices. The variables after the choices demand that these join. */
  private final int[] undecided;

  /** Choice i, variable i + 1 of the formula, puts a vertex in the clique of a token. */
  private final IntArrayList choiceVertex = new IntArrayList();

  private final IntArrayList choiceToken = new IntArrayList();
  private final BitSet excused = new BitSet();

  /** How often each vertex has been a poor one to leave over. */
  private final int[] regrets;

  private int tokensListed;
  private int choicesEncoded;
  private long work;
  private @Nullable Formula formula;

  CliqueCover(Instance instance, Budget budget) {
    this.graph = instance.graph();
    this.tokens = instance.start();
    this.budget = budget;
    int n = graph.vertexCount();
    budget.reserve(16L * n);
    this.tokensAround = new int[n];
    this.forced = new int[n];
    this.regrets = new int[n];
    Arrays.fill(forced, LEFT_OVER);
    for (int token = 0; token < tokens.length; token++) {
      forced[tokens[token]] = token;
      tokensAround[tokens[token]] = 1;
      for (int neighbour : graph.neighbours(tokens[token])) {
        forced[neighbour] = ++tokensAround[neighbour] == 1 ? token : LEFT_OVER;
      }
      work += graph.degree(tokens[token]);
    }
    if (Arrays.stream(tokensAround).anyMatch(count -> count == 0)) {
      throw BlockSearch.roomy();
    }
    this.undecided = IntStream.range(0, n).filter(v -> forced[v] == LEFT_OVER).toArray();
  }

  long work() {
    return work + (formula == null ? 0 : formula.work());
  }

  /** Does a little work, and returns each vertex's clique once there is a cover. */
  int @Nullable [] step() {
    if (tokensListed < tokens.length) {
      listChoices(tokensListed++);
    } else if (formula == null) {
      formula = requireEveryVertexToJoin();
    } else if (choicesEncoded < choiceVertex.size()) {
      forbidConflicts(formula, choicesEncoded++);
    } else {
      return solve(formula);
    }
    return null;
  }

  /** Has later covers leave over another vertex than this one, if any can take its turn. */
  void regret(int vertex) {
    excused.clear(vertex);
    regrets[vertex]++;
  }

  int regrets(int vertex) {
    return regrets[vertex];
  }

  /** A vertex beside no other token must join this one, which rules out its non-neighbours. */
  private void listChoices(int token) {
    int[] around = graph.neighbours(tokens[token]);
    int[] certain = Arrays.stream(around).filter(v -> forced[v] == token).toArray();
    for (int vertex : around) {
      int agreeing = 0;
      while (agreeing < certain.length
          && (certain[agreeing] == vertex || graph.adjacent(vertex, certain[agreeing]))) {
        agreeing++;
      }
      work += 16L * (agreeing + 1);
      if (agreeing < certain.length && forced[vertex] == token) {
        throw BlockSearch.roomy();
      }
      if (agreeing == certain.length && forced[vertex] != token) {
        choiceVertex.add(vertex);
        choiceToken.add(token);
      }
    }
  }

  private Formula requireEveryVertexToJoin() {
    Formula fresh = new Formula(choiceVertex.size() + undecided.length, budget);
    IntArrayList[] clauses = new IntArrayList[undecided.length];
    Arrays.setAll(clauses, i -> IntArrayList.of(-demandOf(i)));
    for (int choice = 0; choice < choiceVertex.size(); choice++) {
      clauses[Arrays.binarySearch(undecided, choiceVertex.getInt(choice))].add(choice + 1);
    }
    for (int i = 0; i < undecided.length; i++) {
      fresh.require(clauses[i].toIntArray());
      excused.set(undecided[i], clauses[i].size() == 1);
    }
    return fresh;
  }

  private int demandOf(int position) {
    return choiceVertex.size() + position + 1;
  }

  private void forbidConflicts(Formula into, int choice) {
    for (int other = choice - 1;
        other >= 0 && choiceToken.getInt(other) == choiceToken.getInt(choice);
        other--) {
      work += 16;
      if (!graph.adjacent(choiceVertex.getInt(choice), choiceVertex.getInt(other))) {
        into.require(-(choice + 1), -(other + 1));
      }
    }
  }

  private int @Nullable [] solve(Formula encoded) {
    Satisfiability answer =
        encoded.solve(
            IntStream.range(0, undecided.length)
                .filter(i -> !excused.get(undecided[i]))
                .map(this::demandOf)
                .toArray());
    if (answer == Satisfiability.REFUTED) {
      excused.set(
          Arrays.stream(encoded.blamed())
              .mapToObj(demand -> undecided[Math.abs(demand) - demandOf(0)])
              .min(Comparator.<Integer>comparingInt(v -> regrets[v]).thenComparing(graph::degree))
              .orElseThrow(BlockSearch::tooLarge));
    }
    if (answer != Satisfiability.SATISFIED) {
      return null;
    }
    int[] cliqueOf = forced.clone();
    for (int choice = 0; choice < choiceVertex.size(); choice++) {
      if (encoded.isTrue(choice + 1)) {
        cliqueOf[choiceVertex.getInt(choice)] = choiceToken.getInt(choice);
      }
    }
    return cliqueOf;
  }
}
