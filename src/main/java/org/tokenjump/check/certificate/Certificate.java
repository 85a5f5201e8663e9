package org.tokenjump.check.certificate;

import java.io.Reader;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Recolouring;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Subinstance;
import org.tokenjump.model.Text;
import org.tokenjump.model.Verdict;

/**
 * A certificate that is being checked, once, as it streams by. Each method throws {@link
 * BadCertificate}, or LimitReached if the budget runs out, which proves nothing either way.
 */
public final class Certificate {
  public static final String HEADER = "tokenjump-certificate";
  public static final int VERSION = 1;
  public static final long LONGEST = 256L << 20;

  /**
   * The label of a choice, then this, and then a number from 1 name a parking place for the
   * choice's vertex. No colour's label has it.
   */
  public static final String PLACE_MARK = "%p";

  /**
   * What is proven.
   *
   * @param length of the sequence, for a YES
   * @param frozen for a NO, tokens that cannot get away
   * @param fenced for a NO, the vertices that its invariant is about
   * @param parking for a NO, how many tokens may wait off the graph without changing that
   */
  public record Proven(
      Verdict verdict, BigInteger length, int[] frozen, int[] fenced, int parking) {
    static Proven yes(BigInteger length) {
      return new Proven(Verdict.YES, length, new int[0], new int[0], 0);
    }

    static Proven no(BitSet frozen, BitSet fenced) {
      return new Proven(
          Verdict.NO, BigInteger.ZERO, frozen.stream().toArray(), fenced.stream().toArray(), 0);
    }

    public String inWords() {
      return "the certificate proves "
          + verdict
          + (verdict == Verdict.YES ? ", in " + length + " moves" : "")
          + (parking == 0 ? "" : ", with up to " + parking + " parked");
    }

    Proven on(int[] names) {
      return new Proven(
          verdict,
          length,
          Arrays.stream(frozen).map(v -> names[v]).toArray(),
          Arrays.stream(fenced).map(v -> names[v]).toArray(),
          parking);
    }
  }

  private final Statements in;
  private final Budget budget;
  private final boolean yes;
  private final int parking;

  /** This is the rule that the rest of the text is about. */
  private Rule rule;

  private boolean inCliques;

  public Certificate(Reader text, Rule rule, Budget budget) {
    this.rule = rule;
    this.in = new Statements(text, budget);
    this.budget = budget;
    in.next();
    in.expect(HEADER);
    String version = in.word();
    in.require(
        version.equals(Integer.toString(VERSION)),
        "it has version " + Text.excerpt(version) + ", and this release reads version " + VERSION);
    String verdict = in.word();
    in.require(verdict.equals("YES") || verdict.equals("NO"), "expected 'YES' or 'NO'");
    yes = verdict.equals("YES");
    in.next();
    boolean parks = !yes && rule.servesPlanning() && in.is("parking");
    parking = parks ? in.number(Integer.MAX_VALUE) : 0;
    if (parks) {
      in.next();
    }
  }

  /** Checks all of it. The function gives the vertex of a label, or a negative number. */
  public Proven check(Problem problem, ToIntFunction<String> vertexOf) {
    in.require(parking == 0 || parking < problem.tokens(), "this lets every token park");
    in.require(
        rule.terms().together() == 1
            && problem.hasFixedEnds()
            && !(yes && rule.terms().numberPhases()),
        "a certificate knows nothing of open ends, linked moves or windows");
    if (parking > 0 && !rule.hasColours()) {
      // A sequence with parking is one of adding and removing, which a jump takes one token lower
      // still.
      rule = Rule.addRemove(problem.tokens() - 1L - parking);
    }
    Proven proven = ended(proofOf(problem, vertexOf));
    UnaryOperator<int[]> withoutPlaces =
        some -> Arrays.stream(some).filter(position -> position < problem.positions()).toArray();
    return new Proven(
        proven.verdict,
        proven.length,
        withoutPlaces.apply(proven.frozen),
        withoutPlaces.apply(proven.fenced),
        parking);
  }

  private Proven proofOf(Problem problem, ToIntFunction<String> vertexOf) {
    in.nameVertices(vertexOf);
    return problem.match(
        tokens -> proofForTokens(tokens, vertexOf), colours -> proofForColours(colours, vertexOf));
  }

  private Proven proofForColours(Recolouring problem, ToIntFunction<String> vertexOf) {
    ColourOptions options = new ColourOptions(problem, parking);
    Cliques colours = Cliques.of(in, options, budget);
    return yes
        ? proofByJumps(colours.asJumping(), vertexOf)
        : colours.checkNo(label -> options.optionOf(label, vertexOf), this::proofByJumps);
  }

  private Proven proofForTokens(Instance tokens, ToIntFunction<String> vertexOf) {
    return switch (rule.kind()) {
      case JUMP, RECOLOUR -> proofByJumps(tokens, vertexOf);
      case SLIDE ->
          yes
              ? proofByJumps(tokens, vertexOf)
              : new Slides(in, budget, this::proofByJumps).check(tokens, vertexOf);
      case ADD_REMOVE ->
          !yes && in.is("maximal")
              ? AddRemoveEnds.checkMaximal(in, tokens, rule)
              : proofByJumps(tokens, vertexOf);
    };
  }

  /** Whether only {@link #check} can check it, and not the three steps below. */
  public boolean needsWholeGraph() {
    return !yes
        && switch (rule.kind()) {
          case JUMP -> parking > 0;
          case SLIDE, RECOLOUR -> true;
          case ADD_REMOVE -> in.is("maximal");
        };
  }

  private Proven proofByJumps(Instance instance, ToIntFunction<String> vertexOf) {
    Graph graph = instance.graph();
    BitSet alive = new BitSet();
    Function<String, OptionalLong> keyOf =
        label ->
            IntStream.of(vertexOf.applyAsInt(label)).filter(v -> v >= 0).asLongStream().findAny();
    long[][] ends =
        ends(
            keyOf,
            Arrays.stream(instance.start()).asLongStream().toArray(),
            Arrays.stream(instance.target()).asLongStream().toArray());
    Optional<Cuts> cuts = cuts(keyOf, ends[0], ends[1]);
    if (cuts.isEmpty()) {
      alive.set(0, graph.vertexCount());
    }
    cuts.ifPresent(
        all -> {
          for (int v = 0; v < graph.vertexCount(); v++) {
            budget.check();
            all.checkAt(
                v,
                Arrays.stream(graph.neighbours(v)).asLongStream().filter(all::matters).toArray());
          }
          Arrays.stream(all.kept()).forEach(v -> alive.set((int) v));
        });
    Function<long[], int[]> vertices =
        keys -> Arrays.stream(keys).mapToInt(Math::toIntExact).toArray();
    return proofOnRest(
        new Instance(graph, vertices.apply(ends[0]), vertices.apply(ends[1])), alive, vertexOf);
  }

  /**
   * The first step of {@link #check}, for a graph that is not at hand: the start and the target
   * that the rest is about. All sets of keys ascend.
   */
  public long[][] ends(Function<String, OptionalLong> keyOf, long[] start, long[] target) {
    return yes || !rule.changesTokenCount()
        ? new long[][] {start, target}
        : new long[][] {
          AddRemoveEnds.read(in, "start", keyOf, start, rule),
          AddRemoveEnds.read(in, "target", keyOf, target, rule)
        };
  }

  /** The second step. The caller must have these cuts checked at every vertex. */
  public Optional<Cuts> cuts(Function<String, OptionalLong> keyOf, long[] start, long[] target) {
    return !yes && in.is("keep")
        ? Optional.of(Cuts.read(in, keyOf, start, target))
        : Optional.empty();
  }

  /** The third step, on the vertices that the cuts keep. One that the graph lacks is negative. */
  public Proven checkRest(Instance instance, BitSet alive, ToIntFunction<String> vertexOf) {
    return ended(proofOnRest(instance, alive, vertexOf));
  }

  private Proven proofOnRest(Instance instance, BitSet alive, ToIntFunction<String> vertexOf) {
    if (rule.changesTokenCount()) {
      AddRemoveEnds.requireStates(in, instance);
    }
    in.nameVertices(
        label -> {
          int vertex = vertexOf.applyAsInt(label);
          return vertex >= 0 && alive.get(vertex) ? vertex : -1;
        });
    return yes ? Pieces.check(in, instance, rule, budget) : checkNo(instance, alive, vertexOf);
  }

  private Proven ended(Proven proven) {
    in.expect("end");
    in.next();
    in.require(in.keyword().isEmpty(), "more follows 'end'");
    return proven;
  }

  private Proven checkNo(Instance instance, BitSet alive, ToIntFunction<String> vertexOf) {
    Independence solver = new Independence(budget);
    new Deletions(in, instance, alive, solver).checkAll();
    int[] left = alive.stream().toArray();
    Instance rest = Subinstance.of(instance, left).instance();
    ToIntFunction<String> inRest = label -> Arrays.binarySearch(left, vertexOf.applyAsInt(label));
    in.nameVertices(inRest);
    Proven proven =
        switch (in.keyword()) {
          case "sets" -> ClosedSets.check(in, rest, budget);
          case "fences" -> Fences.check(in, rest, solver);
          case "frozen" -> FrozenTokens.check(in, rest, solver);
          case "stuck" -> StuckToken.check(in, rest, budget);
          case "blocks" -> Merges.check(in, rest, solver, budget);
          case "clique" -> Cliques.listed(in, rest, budget).checkNo(inRest, this::afterCliques);
          default ->
              throw in.refusal(
                  "expected a deletion, or 'sets', 'fences', 'frozen', 'stuck', 'blocks' or 'clique', but found "
                      + Text.excerpt(in.keyword())
                      + Statements.OTHER_RULE);
        };
    return proven.on(left);
  }

  /** Cliques are listed once, so that a certificate cannot nest without end. */
  private Proven afterCliques(Instance rest, ToIntFunction<String> vertexOf) {
    in.require(!inCliques, "the cliques are listed a second time");
    inCliques = true;
    BitSet all = new BitSet();
    all.set(0, rest.graph().vertexCount());
    return proofOnRest(rest, all, vertexOf);
  }
}
