package org.tokenjump.search.cliques;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.search.engine.Engine;

/**
 * Looks for a partition into k cliques, then hands over to an engine that needs one. Each vertex
 * joins an adjacent start token, and two that join the same token must be adjacent.
 */
public final class CliqueEngine implements Engine {
  public static final String CONTRACTION = "contraction";
  public static final String WAYPOINTS = "waypoints";

  private final Instance instance;
  private final Graph graph;
  private final Budget budget;
  private final Function<Cliques, Engine> next;

  /** Choice i, variable i + 1 of the formula, puts a vertex in the clique of a token. */
  private final IntArrayList choiceVertex = new IntArrayList();

  private final IntArrayList choiceToken = new IntArrayList();
  private final int[] tokensAround;
  private int tokensListed;
  private int choicesEncoded;
  private long work;
  private @Nullable Formula formula;
  private @Nullable Engine delegate;

  private CliqueEngine(Instance instance, Budget budget, Function<Cliques, Engine> next) {
    this.instance = instance;
    this.graph = instance.graph();
    this.budget = budget;
    this.next = next;
    this.tokensAround = new int[graph.vertexCount()];
    for (int token : instance.start()) {
      for (int neighbour : graph.neighbours(token)) {
        tokensAround[neighbour]++;
      }
      work += graph.degree(token);
    }
  }

  public static Engine contraction(Instance instance, MergeOrder order, Budget budget) {
    return new CliqueEngine(instance, budget, cliques -> new Contraction(cliques, order, budget));
  }

  public static Engine waypoints(Instance instance, Budget budget) {
    return new CliqueEngine(instance, budget, cliques -> new Waypoints(cliques, budget));
  }

  @Override
  public @Nullable Outcome step() {
    if (delegate != null) {
      return delegate.step();
    }
    boolean possible;
    if (tokensListed < instance.tokens()) {
      possible = listChoices(tokensListed++);
    } else if (formula == null) {
      possible = requireEveryVertexToJoin();
    } else if (choicesEncoded < choiceVertex.size()) {
      forbidConflicts(formula, choicesEncoded++);
      possible = true;
    } else {
      possible = solve(formula);
    }
    return possible
        ? null
        : new Outcome.Unknown("the graph does not split into " + instance.tokens() + " cliques", 0);
  }

  @Override
  public long work() {
    return work + (formula == null ? 0 : formula.work()) + (delegate == null ? 0 : delegate.work());
  }

  /** A vertex beside no other token must join this one, which rules out its non-neighbours. */
  private boolean listChoices(int token) {
    int[] around = graph.neighbours(instance.start()[token]);
    int[] forced = Arrays.stream(around).filter(v -> tokensAround[v] == 1).toArray();
    for (int vertex : around) {
      int agreeing = 0;
      while (agreeing < forced.length
          && (forced[agreeing] == vertex || graph.adjacent(vertex, forced[agreeing]))) {
        agreeing++;
      }
      work += 16L * (agreeing + 1);
      if (agreeing == forced.length) {
        choiceVertex.add(vertex);
        choiceToken.add(token);
      } else if (tokensAround[vertex] == 1) {
        return false;
      }
    }
    return true;
  }

  private boolean requireEveryVertexToJoin() {
    Map<Integer, IntArrayList> choicesOf = new TreeMap<>();
    for (int choice = 0; choice < choiceVertex.size(); choice++) {
      choicesOf
          .computeIfAbsent(choiceVertex.getInt(choice), unused -> new IntArrayList())
          .add(choice + 1);
    }
    if (choicesOf.size() + instance.tokens() < graph.vertexCount()) {
      return false;
    }
    Formula fresh = new Formula(choiceVertex.size(), budget);
    choicesOf.values().forEach(choices -> fresh.require(choices.toIntArray()));
    formula = fresh;
    return true;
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

  private boolean solve(Formula encoded) {
    Formula.Answer answer = encoded.solve();
    if (answer == Formula.Answer.SATISFIED) {
      int[] cliqueOf = new int[graph.vertexCount()];
      for (int token = 0; token < instance.tokens(); token++) {
        cliqueOf[instance.start()[token]] = token;
      }
      for (int choice = 0; choice < choiceVertex.size(); choice++) {
        if (encoded.isTrue(choice + 1)) {
          cliqueOf[choiceVertex.getInt(choice)] = choiceToken.getInt(choice);
        }
      }
      delegate = next.apply(Cliques.of(instance, cliqueOf));
    }
    return answer != Formula.Answer.REFUTED;
  }
}
