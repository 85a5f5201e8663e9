package org.tokenjump.check.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.tokenjump.solver.Changeover;
import org.tokenjump.solver.Solution;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.solver.TokenJump;
import org.tokenjump.testing.Colourings;
import org.tokenjump.testing.Forgeries;
import org.tokenjump.testing.PlanningJob;
import org.tokenjump.testing.PlanningJob.Flag;

/**
 * Each bound for a recolouring has a certificate that is confirmed, and none is accepted for a
 * bound that a replayed plan beats.
 */
class ColourBoundsTest {
  private static final SolverOptions BRIEF =
      SolverOptions.defaults()
          .withCertify(true)
          .withThreads(1)
          .withTimeLimit(Duration.ofMillis(300));

  /** With so many vertices that stay, the exact search for phases leaves the task to the others. */
  private static final int IDLE = 260;

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  @Property(tries = 150, seed = "1")
  void movesByCyclesOfWaiting(@ForAll("seeds") long seed) {
    SolverOptions options = BRIEF.withShortest(true);
    Forgeries.cover(
        check(waiting(seed, 0, 3), waiting(seed, 2, 3), options, seed),
        "cycles",
        "looped",
        "around",
        "bypass",
        "drop",
        "branch",
        "cycle",
        "part");
  }

  @Property(tries = 40, seed = "5")
  void groupsOfRigidVertices(@ForAll("seeds") long seed) {
    Forgeries.cover(
        check(waiting(seed, 0, 2), waiting(seed, 2, 2), BRIEF.withLeastTogether(), seed), "rigid");
  }

  @Property(tries = 200, seed = "2")
  void movesAndPhasesOfSmallChangeovers(@ForAll("seeds") long seed) {
    Colourings drawn =
        Colourings.random(Colourings.ConflictKind.values()[Math.floorMod(seed, 3)], seed);
    SolverOptions options = (seed & 4) == 0 ? BRIEF.withShortest(true) : BRIEF.withPhases(true);
    Forgeries.cover(
        check(
            drawn.changeover(),
            looser(drawn, seed).changeover(),
            (seed & 24) == 0 ? options.withParking(1) : options,
            seed),
        "balls",
        "linked");
  }

  @Property(tries = 40, seed = "3")
  void phasesByFormulasAndHoles(@ForAll("seeds") long seed) {
    Colourings drawn = crowded(seed);
    SolverOptions options = BRIEF.withPhases(true);
    Forgeries.cover(
        check(
            padded(drawn),
            padded(looser(drawn, seed)),
            (seed & 7) == 0 ? options.withParking(1) : options,
            seed),
        "formula",
        "clause",
        "hole");
  }

  @Property(tries = 400, seed = "4")
  void boundsOfPlanningJobs(@ForAll("seeds") long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Set<Flag> flags = EnumSet.noneOf(Flag.class);
    random.ints(3, 0, Flag.values().length).forEach(flag -> flags.add(Flag.values()[flag]));

    PlanningJob job = new PlanningJob(flags, seed);
    boolean isNarrowed = job.has(Flag.LEAST_PARKING) || job.has(Flag.LEAST_TOGETHER);
    PlanningJob other = isNarrowed ? job : new PlanningJob(flags, seed + 1);
    SolverOptions options =
        job.options().withCertify(true).withThreads(1).withTimeLimit(Duration.ofMillis(30));
    Forgeries.cover(
        check(job.changeover(17), other.changeover(17), options, seed),
        "deadlines",
        "clashes",
        "cycles",
        "recolour");
  }

  /** The vertex 0 and each of two others wait for each other, so four moves are the fewest. */
  @Example
  void stepsThatDoNotHoldAreRefused() {
    Changeover<Integer, Integer> star =
        new Colourings(
                Collections.nCopies(3, List.of(1, 2, 3)),
                List.of(),
                Set.of(
                    List.of(0, 2, 1, 1),
                    List.of(1, 2, 0, 1),
                    List.of(0, 2, 2, 1),
                    List.of(2, 2, 0, 1)),
                Collections.nCopies(3, 1),
                Collections.nCopies(3, 2))
            .changeover();
    Predicate<String> holds =
        lines -> accepts(star, Forgeries.textOf(List.of(lines.split(";"))), BRIEF);
    assertThat(
            List.of(
                "bound moves 4 0 1;cycles;packing;cycle 1 0=1 1=1",
                "bound moves 4 0 1;cycles;bypass 1=1;looped 0=1;packing"))
        .allMatch(holds);
    assertThat(
            List.of(
                "bound moves 5 0 1;cycles;packing;cycle 2",
                "bound moves 5 0 1;cycles;bypass 0=1;looped 1=1;looped 2=1;packing",
                "bound moves 5 0 1;cycles;bypass 1=1;looped 0=1;looped 0=1;packing",
                "bound moves 4 0 1;cycles;bypass 1=1;branch 0=1;packing;packing",
                "bound moves 4 0 0;cycles;packing;cycle 1 0=1 1=1",
                "bound phases 1 0 1;formula 0 0=1"))
        .noneMatch(holds);
  }

  /** Returns the lines of the certificate. */
  private static List<String> check(
      Changeover<Integer, Integer> own,
      Changeover<Integer, Integer> other,
      SolverOptions options,
      long seed) {
    Solution<?> found = TokenJump.solve(own, options);
    String text = found.certificate().orElse("");
    if (!text.contains("BOUNDS")) {
      return List.of();
    }
    assertThat(accepts(own, text, options)).as(text).isTrue();
    SplittableRandom random = new SplittableRandom(seed);
    for (Changeover<Integer, Integer> job : List.of(own, other)) {
      Solution<?> plan = job == own ? found : TokenJump.solve(job, options);
      if (plan.verdict() == Solution.Verdict.YES) {
        Map.of(
                "moves",
                (long) plan.moves().size(),
                "phases",
                (long) plan.phases().size(),
                "cost",
                plan.cost(),
                "parked",
                plan.parked(),
                "together",
                plan.together())
            .entrySet()
            .stream()
            .sorted(Map.Entry.comparingByKey())
            .filter(
                cost ->
                    !Forgeries.section(text, cost.getKey()).isEmpty()
                        && isAbout(plan, Forgeries.section(text, cost.getKey()).get(0)))
            .forEach(
                cost ->
                    Forgeries.assertNoneProves(
                        Forgeries.section(text, cost.getKey()),
                        cost.getValue(),
                        forged -> accepts(job, forged, options),
                        random));
      }
    }
    return text.lines().toList();
  }

  private static boolean isAbout(Solution<?> plan, String heading) {
    String[] words = heading.replace("any", "99").split(" ");
    return plan.parking() <= Integer.parseInt(words[3])
        && plan.together() <= Integer.parseInt(words[4]);
  }

  private static boolean accepts(
      Changeover<Integer, Integer> job, String text, SolverOptions options) {
    try {
      TokenJump.check(job, text, options.withTimeLimit(Duration.ofSeconds(30)));
      return true;
    } catch (IllegalArgumentException refused) {
      // A bound on parking is a NO for fewer places than the options allow, which is said after the
      // check.
      return refused.getMessage().startsWith("the certificate is about");
    }
  }

  /**
   * Each vertex goes from 1 to 2, and can wait on 3 if there are three colours. So the cycles of
   * waiting decide the length. Some of the edges may be left out.
   */
  private static Changeover<Integer, Integer> waiting(long seed, int missing, int colours) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = random.nextInt(5, 12);
    double density = random.nextDouble(0.15, 0.5);
    boolean isMutual = random.nextInt(4) == 0;
    Set<List<Integer>> pairs = new LinkedHashSet<>();
    for (int u = 0; u < size; u++) {
      for (int v = 0; v < size; v++) {
        if (u != v && random.nextDouble() < (isMutual ? density / 2 : density)) {
          pairs.add(List.of(u, 2, v, 1));
          pairs.add(isMutual ? List.of(v, 2, u, 1) : List.of(u, 2, v, 1));
        }
      }
    }
    pairs.stream().limit(missing).toList().forEach(pairs::remove);
    return new Colourings(
            Collections.nCopies(size, List.of(1, 2, 3).subList(0, colours)),
            List.of(),
            pairs,
            Collections.nCopies(size, 1),
            Collections.nCopies(size, 2))
        .changeover();
  }

  /** A clique, or nearly one, with one or two colours to spare. */
  private static Colourings crowded(long seed) {
    Random random = new Random(seed);
    int size = 4 + random.nextInt(3);
    List<Integer> colours = IntStream.rangeClosed(1, size + 1 + random.nextInt(2)).boxed().toList();
    Supplier<List<Integer>> end =
        () -> {
          List<Integer> shuffled = new ArrayList<>(colours);
          Collections.shuffle(shuffled, random);
          return shuffled.subList(0, size);
        };
    boolean isWhole = random.nextBoolean();
    List<List<Integer>> gaps =
        IntStream.range(0, size * size)
            .filter(pair -> pair / size < pair % size && (isWhole || random.nextInt(5) > 0))
            .mapToObj(pair -> List.of(pair / size, pair % size, 1))
            .toList();
    return new Colourings(Collections.nCopies(size, colours), gaps, Set.of(), end.get(), end.get());
  }

  private static Colourings looser(Colourings drawn, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return new Colourings(
        drawn.allowed(),
        drawn.gaps().stream().filter(unused -> random.nextInt(6) > 0).toList(),
        drawn.pairs().stream().filter(unused -> random.nextInt(6) > 0).collect(Collectors.toSet()),
        drawn.start(),
        drawn.target());
  }

  private static Changeover<Integer, Integer> padded(Colourings drawn) {
    UnaryOperator<List<Integer>> longer =
        end -> Stream.concat(end.stream(), Collections.nCopies(IDLE, 1).stream()).toList();
    return new Colourings(
            Stream.concat(drawn.allowed().stream(), Collections.nCopies(IDLE, List.of(1)).stream())
                .toList(),
            drawn.gaps(),
            drawn.pairs(),
            longer.apply(drawn.start()),
            longer.apply(drawn.target()))
        .changeover();
  }
}
