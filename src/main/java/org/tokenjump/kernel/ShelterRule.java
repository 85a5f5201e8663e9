package org.tokenjump.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.tokenjump.model.Subgraph;

/**
 * Cuts all classes at once, to a few vertices each, so that a planar kernel is linear in k. A
 * shelter is a few members of a class that have no neighbours in the kernel but the class's hubs.
 * Tokens that can enter one shelter can enter all, so one buffer that is spread over the shelters
 * serves every class. It keeps the verdict, but not the shortest length. The proof is in
 * docs/internals/kernel.md.
 *
 * @param fewestMembers gives the size that each shelter needs, from the most hubs that any has
 * @param room the size that all shelters need together
 */
record ShelterRule(IntUnaryOperator fewestMembers, int room) {
  private static final int MOST_HUBS = 4;
  private static final int SMALL_SAMPLE = 16;

  /**
   * A planar graph without a buffer has fewer vertices for each token than this outside the classes
   * that could be cut.
   */
  private static final int OTHERS_PER_TOKEN = 32;

  /** The hub rule leaves less of a planar class than this, for each token. */
  private static final int LEFT_BY_HUB_RULE = 10;

  /**
   * A kernel with up to so many vertices for each token is not worth another pass over the graph.
   */
  private static final int SMALL_KERNEL = 20;

  /** A kernel, and the size of its largest class that is not cut. */
  record Sheltered(Subgraph kernel, List<Selection.Cut> shelters, long largestUncut) {}

  static ShelterRule forTokens(int tokens) {
    return new ShelterRule(hubs -> Math.max(1, hubs), tokens - 1);
  }

  /**
   * Whether the classes are few enough to be listed, and the hub rule alone would leave much. The
   * partition lists the large ones.
   */
  static boolean pays(Partition partition, Ends ends) {
    int tokens = ends.tokens();
    long cut =
        partition.large().stream()
            .mapToLong(own -> Math.max(0, own.size() - (long) LEFT_BY_HUB_RULE * tokens))
            .sum();
    return tokens > 0
        && partition.classCount()
            <= (long) Partition.PLANAR_CLASSES_PER_ANCHOR * ends.terminals().length
        && partition.rest() + partition.attached() - cut > (long) SMALL_KERNEL * tokens;
  }

  /**
   * Takes all classes by the terminals, with their samples. Returns nothing if the premise does not
   * hold.
   */
  Optional<Sheltered> apply(GraphFacts facts, Ends ends, List<Partition.PatternClass> classes) {
    int hubs =
        classes.stream()
            .filter(own -> own.size() > own.pattern().length)
            .mapToInt(own -> own.pattern().length)
            .filter(count -> count <= MOST_HUBS)
            .max()
            .orElse(0);
    int size = fewestMembers.applyAsInt(hubs);
    Predicate<Partition.PatternClass> isCandidate =
        own -> own.pattern().length <= hubs && own.size() > size;
    List<Partition.PatternClass> candidates = classes.stream().filter(isCandidate).toList();
    LongSummaryStatistics others =
        classes.stream()
            .filter(isCandidate.negate())
            .mapToLong(Partition.PatternClass::size)
            .summaryStatistics();
    if (candidates.isEmpty() || others.getSum() > (long) OTHERS_PER_TOKEN * ends.tokens()) {
      return Optional.empty();
    }
    // Mostly a few members of each class are enough, and then little of the graph has to be
    // fetched.
    List<Partition.PatternClass> few =
        candidates.stream()
            .map(own -> own.sampledTo(SMALL_SAMPLE + 3 * room / candidates.size()))
            .toList();
    return attempt(facts, ends, few, size, others.getMax())
        .or(() -> attempt(facts, ends, candidates, size, others.getMax()));
  }

  /**
   * Fetches the samples with all other vertices, and chooses the shelters there. A class without
   * one stays, and so must be there in full.
   */
  private Optional<Sheltered> attempt(
      GraphFacts facts,
      Ends ends,
      List<Partition.PatternClass> candidates,
      int size,
      long largestOther) {
    Subgraph seen =
        facts.survivors(
            new Selection(
                ends.terminals(),
                candidates.stream()
                    .map(own -> new Selection.Cut(own.pattern(), true, new long[0]))
                    .toList(),
                Subgraph.union(
                    candidates.stream()
                        .map(Partition.PatternClass::sample)
                        .toArray(long[][]::new))));
    List<Partition.PatternClass> sheltering = new ArrayList<>();
    long largestUncut = largestOther;
    BitSet kept = new BitSet();
    kept.set(0, seen.keys().length);
    for (Partition.PatternClass candidate : candidates) {
      long[] members = secluded(seen, candidate);
      if (members.length >= size) {
        sheltering.add(new Partition.PatternClass(candidate.pattern(), candidate.size(), members));
        Arrays.stream(seen.indicesOf(candidate.sample())).forEach(kept::clear);
      } else if (candidate.sample().length < candidate.size()) {
        return Optional.empty();
      } else {
        largestUncut = Math.max(largestUncut, candidate.size());
      }
    }
    long lacking = room - (long) size * sheltering.size();
    List<Selection.Cut> shelters = new ArrayList<>();
    for (Partition.PatternClass own : sheltering) {
      int more = (int) Math.max(0, Math.min(lacking, own.sample().length - size));
      lacking -= more;
      long[] shelter = Arrays.copyOf(own.sample(), size + more);
      shelters.add(new Selection.Cut(own.pattern(), true, shelter));
      Arrays.stream(seen.indicesOf(shelter)).forEach(kept::set);
    }
    return lacking > 0 || shelters.isEmpty()
        ? Optional.empty()
        : Optional.of(new Sheltered(seen.induced(kept.stream().toArray()), shelters, largestUncut));
  }

  /**
   * Returns independent members of a sample whose only neighbours are the hubs and other members.
   */
  private static long[] secluded(Subgraph seen, Partition.PatternClass candidate) {
    int[] members = seen.indicesOf(candidate.sample());
    int[] hubs = seen.indicesOf(candidate.pattern());
    Subgraph inner =
        seen.induced(
            Arrays.stream(members)
                .filter(
                    member ->
                        Arrays.stream(seen.graph().neighbours(member))
                            .allMatch(
                                other ->
                                    Arrays.binarySearch(hubs, other) >= 0
                                        || Arrays.binarySearch(members, other) >= 0))
                .toArray());
    return inner.keysOf(IndependentSets.greedy(inner.graph()));
  }
}
