package org.tokenjump.search.cliques;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Choices;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Proof;

/**
 * An instance of jumping whose vertices split into one clique for each token, so that each token
 * stays in its own. The vertices of a token's clique are its options. They are numbered
 * consecutively, and the edges within a clique are not stored.
 *
 * @param conflicts the edges between options of different tokens
 * @param start the option of each token at the start, and so {@code target}
 */
public record CliqueInstance(Graph conflicts, Choices options, int[] start, int[] target) {
  /** A part of an instance, whose option i is {@code options[i]} there. */
  public record Restricted(CliqueInstance instance, int[] options) {
    int[] originals(int[] some) {
      return Arrays.stream(some).map(option -> options[option]).toArray();
    }

    /** Returns the lines of a certificate that list the cliques. */
    public Proof lines() {
      return (out, budget) ->
          IntStream.range(0, instance.tokens())
              .forEach(
                  token ->
                      out.line("clique")
                          .vertices(originals(instance.options().of(token).toArray())));
    }

    Outcome lift(Outcome outcome) {
      return outcome
          .mapMoves(moves -> moves.renamed(option -> options[option]))
          .mapProof(proof -> proof.renamed(option -> options[(int) option]));
    }
  }

  public int tokens() {
    return start.length;
  }

  public int misplaced() {
    return Choices.differing(start, target).length;
  }

  /** Returns about how many array accesses one pass over the instance takes. */
  public long size() {
    return options.count() + 2 * conflicts.edgeCount();
  }

  /** Returns about how much memory a copy takes. */
  long bytes() {
    return 28L * options.count() + 8 * conflicts.edgeCount();
  }

  /** Returns how many edges the graph has together with its cliques. */
  long explicitEdges() {
    return conflicts.edgeCount()
        + IntStream.range(0, tokens())
            .mapToLong(options::countOf)
            .map(size -> size * (size - 1) / 2)
            .sum();
  }

  CliqueInstance reversed() {
    return between(target, start);
  }

  CliqueInstance between(int[] from, int[] to) {
    return new CliqueInstance(conflicts, options, from, to);
  }

  /** Keeps the given ascending options. A token must keep both its ends, or else nothing. */
  Restricted on(int[] kept) {
    if (kept.length == options.count()) {
      return new Restricted(this, kept);
    }
    IntArrayList firsts = new IntArrayList();
    IntArrayList from = new IntArrayList();
    IntArrayList to = new IntArrayList();
    for (int i = 0; i < kept.length; i++) {
      int token = options.owner(kept[i]);
      if (i == 0 || token != options.owner(kept[i - 1])) {
        firsts.add(i);
      }
      if (kept[i] == start[token]) {
        from.add(i);
      }
      if (kept[i] == target[token]) {
        to.add(i);
      }
    }
    firsts.add(kept.length);
    return new Restricted(
        new CliqueInstance(
            conflicts.induced(kept),
            new Choices(firsts.toIntArray()),
            from.toIntArray(),
            to.toIntArray()),
        kept);
  }

  /** Returns the same instance with the cliques as edges, which takes the square of their sizes. */
  public Instance explicit(Budget budget) {
    budget.reserve(24L * options.count() + 8 * explicitEdges());
    int[][] rows = new int[options.count()][];
    for (int option = 0; option < rows.length; option++) {
      int first = options.first(options.owner(option));
      int others = options.countOf(options.owner(option)) - 1;
      int[] around = conflicts.neighbours(option);
      int before = conflicts.neighboursBelow(option, first);
      int[] row = new int[around.length + others];
      System.arraycopy(around, 0, row, 0, before);
      for (int i = 0; i < others; i++) {
        row[before + i] = first + i < option ? first + i : first + i + 1;
      }
      System.arraycopy(around, before, row, before + others, around.length - before);
      rows[option] = row;
    }
    return new Instance(new Graph(rows), start, target);
  }
}
