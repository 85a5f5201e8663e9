package org.tokenjump.search.phases;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.tokenjump.model.MoveList;
import org.tokenjump.model.Moves;
import org.tokenjump.search.cliques.CliqueInstance;

/**
 * Gives each token an option before and after each of a fixed number of phases, whether or not that
 * is legal. During a phase a token holds both its options. The table knows, for each option and
 * phase, the weights of the tokens that hold something beside it.
 */
final class Timetable {
  private final RouteRules rules;
  private final CliqueInstance instance;
  private final Bookings bookings;
  private final int phases;
  private final int[][] routes;
  private final int[] weights;

  /**
   * Each row has what changes from the phase before, so that a stay costs the same however long it
   * is.
   */
  private final int[][] change;

  /** For each option, this counts the stays on it. */
  private final int[] stays;

  private final int[] parked;
  private long price;
  private long work;

  /**
   * A route has one option more than there are phases. A token that is parked has {@link
   * Moves#NOWHERE}.
   */
  Timetable(RouteRules rules, int[][] routes, int[] weights) {
    this.rules = rules;
    this.instance = rules.cliques();
    this.bookings = rules.constraints().get();
    this.phases = routes[0].length - 1;
    this.routes = routes;
    this.weights = weights;
    this.change = new int[phases][instance.options().count()];
    this.stays = new int[instance.options().count()];
    this.parked = new int[phases];
    this.work = (long) phases * stays.length;
    for (int token = 0; token < routes.length; token++) {
      book(token, weights[token], 1);
    }
  }

  int phases() {
    return phases;
  }

  long work() {
    return work;
  }

  int[] route(int token) {
    return routes[token];
  }

  Bookings bookings() {
    return bookings;
  }

  /** Returns the sum of the prices of all moves. */
  long price() {
    return price;
  }

  boolean moves(int token, int phase) {
    return routes[token][phase] != routes[token][phase + 1];
  }

  static int movesOn(int[] route) {
    int moves = 0;
    for (int i = 1; i < route.length; i++) {
      moves += route[i] == route[i - 1] ? 0 : 1;
    }
    return moves;
  }

  int weight(int token) {
    return weights[token];
  }

  int[] changeIn(int phase) {
    return change[phase];
  }

  /** Returns how many other tokens hold a parking place during a phase. */
  int othersParked(int token, int phase) {
    return parked[phase] - (holds(token, Moves.NOWHERE, phase) ? 1 : 0);
  }

  boolean holds(int token, int option, int phase) {
    return routes[token][phase] == option || routes[token][phase + 1] == option;
  }

  void set(int token, int[] route, int weight) {
    if (!Arrays.equals(route, routes[token])) {
      book(token, -weights[token], -1);
      System.arraycopy(route, 0, routes[token], 0, route.length);
      book(token, weight, 1);
    } else if (weight != weights[token]) {
      book(token, weight - weights[token], 0);
    }
    weights[token] = weight;
  }

  /** Passes on the tokens that hold something beside an option during a phase. */
  void forEachHolderBeside(int option, int phase, IntConsumer action) {
    int[] around = instance.conflicts().neighbours(option);
    for (int other : around) {
      if (stays[other] > 0 && holds(instance.options().owner(other), other, phase)) {
        action.accept(instance.options().owner(other));
      }
    }
    work += around.length;
  }

  MoveList toMoves() {
    return movesOf(routes);
  }

  static MoveList movesOf(int[][] routes) {
    MoveList.Builder moves = new MoveList.Builder();
    IntArrayList phaseOf = new IntArrayList();
    for (int[] route : routes) {
      for (int phase = 0; phase + 1 < route.length; phase++) {
        if (route[phase] != route[phase + 1]) {
          moves.move(route[phase], route[phase + 1]);
          phaseOf.add(phase + 1);
        }
      }
    }
    return Schedule.of(moves.build(), phaseOf.toIntArray(), false).moves();
  }

  /** Books the moves of a token with the constraints, or with a count of -1 takes them back. */
  void bookMoves(int token, int count) {
    for (int phase = 0; phase < phases && count != 0; phase++) {
      if (moves(token, phase)) {
        bookings.book(token, phase + 1, count);
        price += count * rules.columns().price(token);
      }
    }
  }

  private void book(int token, int weight, int count) {
    int[] route = routes[token];
    bookMoves(token, count);
    for (int first = 0, last = 0; first <= phases; first = ++last) {
      int option = route[first];
      while (last < phases && route[last + 1] == option) {
        last++;
      }
      int from = Math.max(0, first - 1);
      if (option == Moves.NOWHERE) {
        for (int phase = from; phase <= Math.min(last, phases - 1); phase++) {
          parked[phase] += rules.parks(token) ? count : 0;
        }
      } else {
        stays[option] += count;
        add(option, change[from], weight);
        if (last + 1 < phases) {
          add(option, change[last + 1], -weight);
        }
      }
    }
  }

  private void add(int option, int[] row, int weight) {
    int[] around = instance.conflicts().neighbours(option);
    for (int other : around) {
      row[other] += weight;
    }
    work += around.length + 4;
  }
}
