package org.tokenjump.spark.tokens;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.graph.DeclaredIds;
import org.tokenjump.io.graph.Digest;
import org.tokenjump.io.instance.Tokens;
import org.tokenjump.model.Buckets;
import org.tokenjump.model.IdIndex;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Rule;
import org.tokenjump.search.local.Round;
import org.tokenjump.spark.cluster.DistributedGraph;
import org.tokenjump.spark.cluster.Exchange;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.spark.runtime.Stage;

/** An instance whose tokens are checked against the graph by a join, and stay where they are. */
public final class ManyTokensInstance {
  static final int BOTH = Round.START | Round.TARGET;

  /**
   * Marks a row about a token that is not in the graph. Those about an edge have the ends of their
   * sender.
   */
  private static final int MISSING = 0;

  private final DistributedGraph graph;
  private final TokenRows tokens;
  private final Rule rule;
  private final JavaRDD<long[]> contacts;
  private final TokenCounts counts;

  /** The least fault comes first in the order in which a task checks. */
  private record TokenFault(int end, int rank, long vertex, long other) implements Serializable {
    static final TokenFault NONE = new TokenFault(BOTH, 0, 0, 0);

    TokenFault earlier(TokenFault that) {
      return Arrays.compare(
                  new long[] {end, rank, vertex, other},
                  new long[] {that.end, that.rank, that.vertex, that.other})
              <= 0
          ? this
          : that;
    }
  }

  private record TokenCounts(long start, long target, long misplaced, long digest, TokenFault fault)
      implements Serializable {
    TokenCounts plus(TokenCounts more) {
      return new TokenCounts(
          start + more.start,
          target + more.target,
          misplaced + more.misplaced,
          digest + more.digest,
          fault.earlier(more.fault));
    }
  }

  /** Throws {@link BadInput} as a task would. */
  public ManyTokensInstance(DistributedGraph graph, TokenRows tokens, Rule rule) {
    this.rule = rule;
    this.graph = graph;
    this.tokens = tokens;
    DeclaredIds declared = tokens.declared();
    Stage.begin(graph.spark(), "finding the edges between tokens");
    contacts =
        graph
            .exchange()
            .group(
                graph
                    .exchange()
                    .join(
                        tokens.rows(),
                        graph.edgesToLarger(),
                        rows -> new Contacts(TokenEnds.from(rows), declared)));
    counts =
        Session.reduce(
            tokens
                .rows()
                .zipPartitions(
                    contacts,
                    (rows, edges) -> List.of(count(Exchange.listOf(rows), edges)).iterator()),
            TokenCounts::plus);
    TokenFault fault = counts.fault;
    if (!fault.equals(TokenFault.NONE)) {
      String role = fault.end == Round.START ? "start" : "target";
      throw new BadInput(
          tokens.name(),
          tokens.lines()[fault.end - 1],
          switch (fault.rank) {
            case 0 -> Tokens.outOfRange(role, Long.toString(fault.vertex), declared.hint());
            case 1 -> Instance.repeated(role, Long.toString(fault.vertex));
            default ->
                Instance.adjacent(role, Long.toString(fault.other), Long.toString(fault.vertex));
          });
    }
    rule.faultInSizes(counts.start, counts.target)
        .ifPresent(
            cause -> {
              throw new BadInput(tokens.name(), tokens.lines()[1], cause);
            });
  }

  public long tokens() {
    return counts.start;
  }

  /** The tokens' part of the instance's digest. */
  public long digest() {
    return counts.digest;
  }

  public long misplaced() {
    return counts.misplaced;
  }

  /** Returns what {@link Rule#fewestMoves} gives for this instance. */
  public long fewestMoves() {
    return rule.fewestMoves(misplaced(), width() - misplaced());
  }

  /** How many vertices just one end holds. */
  long width() {
    return 2 * counts.misplaced + counts.target - counts.start;
  }

  Rule rule() {
    return rule;
  }

  /** The tokens that an end has beyond those of the jumps; -1 if it needs one more for them. */
  long slack(int end) {
    return rule.slack(end == Round.START ? counts.start : counts.target);
  }

  /** The instance with further tokens, as rows. */
  ManyTokensInstance with(long[] rows) {
    Exchange exchange = graph.exchange();
    JavaRDD<long[]> all = tokens.rows().union(Session.distribute(graph.spark(), List.of(rows)));
    JavaRDD<long[]> grouped =
        exchange.group(
            exchange.send(
                all,
                (some, out) -> {
                  for (int i = 0; i < some.length; i += 2) {
                    out.add(some[i], some[i + 1]);
                  }
                }));
    return new ManyTokensInstance(
        graph, new TokenRows(tokens.name(), grouped, tokens.lines(), declared(), warnings()), rule);
  }

  public List<String> warnings() {
    return tokens.warnings();
  }

  DistributedGraph graph() {
    return graph;
  }

  DeclaredIds declared() {
    return tokens.declared();
  }

  /** Rows of a vertex and one end that holds it. */
  JavaRDD<long[]> rows() {
    return tokens.rows();
  }

  /** A self-loop for each declared vertex, under the ids that the tokens have settled. */
  JavaRDD<long[]> declaredAsLoops() {
    long shift = tokens.declared().first() - graph.declared().first();
    return graph.declaredAsLoops().map(ids -> Arrays.stream(ids).map(id -> id + shift).toArray());
  }

  /** The state of the first {@link Round}. */
  JavaRDD<long[]> difference() {
    Exchange exchange = graph.exchange();
    return exchange.group(
        exchange.join(tokens.rows(), contacts, rows -> new Difference(TokenEnds.from(rows))));
  }

  private static TokenCounts count(List<long[]> chunks, Iterator<long[]> contacts) {
    TokenEnds ends = TokenEnds.withRoomFor(chunks);
    TokenFault fault = TokenFault.NONE;
    long[] held = new long[BOTH + 1];
    long digest = 0;
    for (long[] rows : chunks) {
      for (int i = 0; i < rows.length; i += 2) {
        int end = (int) rows[i + 1];
        int before = ends.add(rows[i], end);
        fault = (before & end) == 0 ? fault : fault.earlier(new TokenFault(end, 1, rows[i], 0));
        held[end]++;
        digest += Digest.ofToken(rows[i], end == Round.START);
        held[BOTH] += before == 0 ? 0 : 1;
      }
    }
    while (contacts.hasNext()) {
      long[] rows = contacts.next();
      int[] numbers = ends.index().numbersOf(rows, 3);
      for (int i = 0; i < rows.length; i += 3) {
        boolean missing = rows[i + 2] == MISSING;
        int guilty = ends.at(numbers[i / 3]) & (missing ? BOTH : (int) rows[i + 2]);
        fault =
            guilty == 0
                ? fault
                : fault.earlier(
                    new TokenFault(
                        Integer.lowestOneBit(guilty), missing ? 0 : 2, rows[i], rows[i + 1]));
      }
    }
    return new TokenCounts(
        held[Round.START], held[Round.TARGET], held[Round.START] - held[BOTH], digest, fault);
  }

  /** Each token tells its larger neighbours that it is there. */
  private static final class Contacts implements Exchange.Pass<long[]> {
    private final TokenEnds ends;
    private final DeclaredIds declared;

    /** Whether each token is on an edge, at its number plus one. */
    private final boolean[] seen;

    Contacts(TokenEnds ends, DeclaredIds declared) {
      this.ends = ends;
      this.declared = declared;
      this.seen = new boolean[ends.index().size() + 1];
    }

    @Override
    public void accept(long[] edges, Exchange.Router out) {
      int[] numbers = ends.index().numbersOf(edges, 2);
      for (int number : numbers) {
        seen[number + 1] = true;
      }
      IntList rows = IdIndex.edgesOfNumbered(edges, numbers);
      for (int i = 0; i < rows.size(); i++) {
        int row = rows.getInt(i);
        out.add(edges[2 * row + 1], edges[2 * row], ends.at(numbers[row]));
      }
    }

    @Override
    public void finish(Exchange.Router out) {
      for (int token = 0; token < ends.index().size(); token++) {
        if (!seen[token + 1] && !declared.contains(ends.index().idAt(token))) {
          out.add(ends.index().idAt(token), 0, MISSING);
        }
      }
    }
  }

  /** Keeps the contacts between the two ends, each once. */
  private static final class Difference implements Exchange.Pass<long[]> {
    private final TokenEnds ends;
    private final Buckets neighbours = new Buckets();

    Difference(TokenEnds ends) {
      this.ends = ends;
    }

    @Override
    public void accept(long[] rows, Exchange.Router out) {
      int[] numbers = ends.index().numbersOf(rows, 3);
      for (int row = 0; row < numbers.length; row++) {
        if (numbers[row] >= 0) {
          neighbours.add(numbers[row], rows[3 * row + 1]);
        }
      }
    }

    @Override
    public void finish(Exchange.Router out) {
      Round.RowSink rows = out::add;
      Buckets.Sorted sorted = neighbours.sorted(ends.index().size());
      for (int token = 0; token < ends.index().size(); token++) {
        long vertex = ends.index().idAt(token);
        for (int i = sorted.begin(token); i < sorted.begin(token + 1); i++) {
          if (i == sorted.begin(token) || sorted.at(i) != sorted.at(i - 1)) {
            Round.addEdge(vertex, sorted.at(i), ends.at(token), rows);
          }
        }
        if (ends.at(token) != BOTH) {
          Round.addVertex(vertex, ends.at(token), rows);
        }
      }
    }
  }
}
