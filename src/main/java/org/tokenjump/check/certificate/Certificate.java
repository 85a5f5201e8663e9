package org.tokenjump.check.certificate;

import java.io.Reader;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tokenjump.check.ConstraintCheck;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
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

  /** This stands in place of a verdict before the proofs of bounds. */
  public static final String BOUNDS = "BOUNDS";

  /** This stands for any number of parking places, or of linked moves. */
  public static final String ANY = "any";

  public static final long LONGEST = 256L << 20;

  /**
   * The label of a choice, then this, and then a number from 1 name a parking place for the
   * choice's vertex. No colour's label has it.
   */
  public static final String PLACE_MARK = "%p";

  private final Statements in;
  private final Budget budget;
  private final String subject;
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
    subject = readHeader();
    in.require(
        List.of("YES", "NO", BOUNDS).contains(subject), "expected 'YES' or 'NO', or else 'BOUNDS'");
    yes = subject.equals("YES");
    in.next();
    boolean parks = subject.equals("NO") && rule.servesPlanning() && in.is("parking");
    parking = parks ? in.number(Integer.MAX_VALUE) : 0;
    if (parks) {
      in.next();
    }
  }

  /**
   * Reads the rest of a certificate that another has begun, as the proof of a NO without parking.
   */
  private Certificate(Statements in, Rule rule, Budget budget) {
    this.in = in;
    this.rule = rule;
    this.budget = budget;
    this.subject = "NO";
    this.yes = false;
    this.parking = 0;
  }

  static void checkNoWithin(
      Statements in, Recolouring problem, ToIntFunction<String> vertexOf, Budget budget) {
    new Certificate(in, Rule.RECOLOUR, budget).proofForColours(problem, vertexOf);
  }

  private String readHeader() {
    in.expect(HEADER);
    String version = in.word();
    in.require(
        version.equals(Integer.toString(VERSION)),
        "it has version " + Text.excerpt(version) + ", and this release reads version " + VERSION);
    return in.word();
  }

  /** Checks all of it, for a task without constraints on its phases. */
  public Proven check(Problem problem, ToIntFunction<String> vertexOf) {
    return check(problem, List.of(), vertexOf);
  }

  /** Checks all of it. The function gives the vertex of a label, or a negative number. */
  public Proven check(
      Problem problem, List<ConstraintCheck> constraints, ToIntFunction<String> vertexOf) {
    Bounds bounds = new Bounds(in, problem, rule, constraints, vertexOf, budget);
    in.nameVertices(vertexOf);
    return problem.match(
        tokens ->
            check(
                problem,
                () -> proofForTokens(tokens, vertexOf),
                bounds,
                new TokenBounds(bounds, tokens)),
        colours ->
            check(
                problem,
                () -> proofForColours(colours, vertexOf),
                bounds,
                new ColourBounds(bounds, colours)));
  }

  /** A limit that is reached among the bounds does not take away what is proven before. */
  private Proven check(
      Problem problem, Supplier<Proven> proofOfVerdict, Bounds bounds, Bounds.Methods methods) {
    boolean hasVerdict = !subject.equals(BOUNDS);
    Proven proven =
        hasVerdict
            ? verdictOf(problem, proofOfVerdict)
            : Proven.of(Verdict.UNKNOWN, BigInteger.ZERO, new BitSet(), new BitSet());
    boolean boundsFollow = hasVerdict && in.is(HEADER);
    if (boundsFollow) {
      in.require(readHeader().equals(BOUNDS), "only bounds may follow 'end'");
    }
    List<ProvenBound> confirmed = new ArrayList<>();
    String unchecked = "";
    try {
      if (boundsFollow) {
        in.next();
      }
      if (boundsFollow || !hasVerdict) {
        bounds.checkAll(methods, proven.verdict() == Verdict.NO ? parking + 1 : 0, confirmed::add);
        passEnd();
      }
      in.require(in.keyword().isEmpty(), "more follows 'end'");
    } catch (LimitReached limit) {
      unchecked = limit.reason();
    }
    UnaryOperator<int[]> withoutPlaces =
        some -> Arrays.stream(some).filter(position -> position < problem.positions()).toArray();
    return new Proven(
        proven.verdict(),
        proven.length(),
        withoutPlaces.apply(proven.frozen()),
        withoutPlaces.apply(proven.fenced()),
        parking,
        confirmed,
        unchecked);
  }

  private Proven verdictOf(Problem problem, Supplier<Proven> proof) {
    in.require(parking == 0 || parking < problem.tokens(), "this lets every token park");
    in.require(
        rule.terms().together() == 1
            && problem.hasFixedEnds()
            && !(yes && rule.terms().numberPhases()),
        "the certificate of a verdict knows nothing of open ends, linked moves or windows");
    if (parking > 0 && !rule.hasColours()) {
      // A sequence with parking is one of adding and removing, which a jump takes one token lower
      // still.
      rule = Rule.addRemove(problem.tokens() - 1L - parking);
    }
    Proven proven = proof.get();
    passEnd();
    return proven;
  }

  private Proven proofForColours(Recolouring problem, ToIntFunction<String> vertexOf) {
    ColourOptions options = new ColourOptions(problem, parking);
    Cliques colours = new Cliques(in, problem, options, budget);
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
    return !subject.equals("NO")
        || switch (rule.kind()) {
          case JUMP -> parking > 0;
          case SLIDE, RECOLOUR -> true;
          case ADD_REMOVE -> in.is("maximal");
        };
  }

  private Proven proofByJumps(Instance instance, ToIntFunction<String> vertexOf) {
    Graph graph = instance.graph();
    Function<String, OptionalLong> keyOf = Cuts.keysBy(vertexOf);
    long[][] ends = ends(keyOf, Cuts.keysOf(instance.start()), Cuts.keysOf(instance.target()));
    BitSet alive =
        ClosedSets.bitsOf(
            cuts(keyOf, ends[0], ends[1])
                .map(all -> all.checkOn(graph, budget))
                .orElseGet(() -> IntStream.range(0, graph.vertexCount()).toArray()));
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
    Proven proven = proofOnRest(instance, alive, vertexOf);
    passEnd();
    in.require(in.keyword().isEmpty(), "more follows 'end'");
    return proven;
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

  private void passEnd() {
    in.expect("end");
    in.next();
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
