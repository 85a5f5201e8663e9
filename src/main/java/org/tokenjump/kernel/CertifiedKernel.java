package org.tokenjump.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Graph;
import org.tokenjump.model.Subgraph;

/**
 * The paper's steps, each checking its own premise on the graph at hand, and so sound on every
 * graph. It makes a bounded number of linear passes, which the clock does not cut short: on a
 * cluster they may take longer than any search.
 */
public final class CertifiedKernel {
  private static final int ROUNDS = 4;

  private final GraphFacts facts;
  private final Ends ends;
  private final HubRule hubRule;
  private final Budget budget;
  private final int sampleSize;
  private Selection selection;
  private Optional<Buffer> buffer = Optional.empty();
  private Optional<ShelterRule.Sheltered> sheltered = Optional.empty();

  private CertifiedKernel(GraphFacts facts, Ends ends, boolean keepLength, Budget budget) {
    this.facts = facts;
    this.ends = ends;
    this.hubRule = new HubRule(ends.tokens(), keepLength);
    this.budget = budget;
    // Well above the paper's 10k, so that a sample shows whatever a planar class is known to hold.
    this.sampleSize = (int) Math.min(facts.sampleLimit(), 32L * ends.tokens() + 64);
    this.selection = Selection.anchoredAt(ends.terminals());
  }

  /** With {@code keepLength} a buffer is only a first sequence, and the reduction goes on. */
  public static Reduction reduce(GraphFacts facts, Ends ends, boolean keepLength, Budget budget) {
    return new CertifiedKernel(facts, ends, keepLength, budget).run();
  }

  private Reduction run() {
    buffer = scatteredBuffer();
    boolean newAnchors = true;
    for (int round = 0; round < ROUNDS && newAnchors && !settled(); round++) {
      Partition partition = facts.partition(selection, Math.max(1, ends.tokens()), sampleSize);
      List<Partition.PatternClass> classes = partition.large();
      if (round == 0 && !hubRule.keepLength() && ShelterRule.pays(partition, ends)) {
        tryAllClassesAtOnce(classes);
        if (sheltered
            .filter(found -> found.largestUncut() < hubRule.standInsNeeded(1))
            .isPresent()) {
          return bySheltering();
        }
      }
      if (!settled()) {
        List<Subgraph> samples = seekBuffer(classes);
        newAnchors = !settled() && shrink(classes, samples);
      }
    }
    if (settled()) {
      return Reduction.settledBy(buffer.orElseThrow(), facts, ends);
    }
    buffer.ifPresent(found -> selection = selection.keeping(found.vertices()));
    boolean cut = !selection.cuts().isEmpty();
    Subgraph survivors = facts.survivors(selection);
    if (sheltered
        .filter(found -> found.kernel().keys().length < survivors.keys().length)
        .isPresent()) {
      return bySheltering();
    }
    return new Reduction(
        survivors,
        ends,
        buffer.orElse(null),
        false,
        hubRule.keepLength() || !cut,
        cut ? Reduction.STEP_3 : Reduction.NO_STEP,
        Deleted.by(selection, survivors));
  }

  /** Looks for a buffer in each of some classes, and returns the subgraphs on their samples. */
  private List<Subgraph> seekBuffer(List<Partition.PatternClass> classes) {
    List<Subgraph> samples =
        facts.induced(classes.stream().map(Partition.PatternClass::sample).toList());
    for (int i = 0; i < classes.size() && buffer.isEmpty(); i++) {
      buffer = bufferIn(samples.get(i), classes.get(i).pattern());
    }
    return samples;
  }

  /**
   * Seeks a buffer in one large class, then one across all classes, and then shelters. The last two
   * make a planar kernel linear.
   */
  private void tryAllClassesAtOnce(List<Partition.PatternClass> large) {
    seekBuffer(large.stream().filter(own -> ends.admitsBuffer(own.pattern())).toList());
    if (buffer.isEmpty()) {
      List<Partition.PatternClass> classes = facts.partition(selection, 1, sampleSize).large();
      buffer =
          Buffer.across(
              classes.stream().filter(own -> ends.admitsBuffer(own.pattern())).toList(),
              facts,
              ends.tokens(),
              sampleSize);
      sheltered =
          buffer.isEmpty()
              ? ShelterRule.forTokens(ends.tokens()).apply(facts, ends, classes)
              : Optional.empty();
    }
  }

  private Reduction bySheltering() {
    return Reduction.of(sheltered.orElseThrow(), ends);
  }

  private boolean settled() {
    return buffer.isPresent() && !hubRule.keepLength();
  }

  /** Step 1 on a few arbitrary vertices. In most large graphs nearly every vertex lies in R. */
  private Optional<Buffer> scatteredBuffer() {
    long[] scattered = facts.scatter(sampleSize);
    if (scattered.length == 0) {
      return Optional.empty();
    }
    Subgraph seen = facts.induced(List.of(Subgraph.union(scattered, ends.terminals()))).get(0);
    BitSet rest = new BitSet();
    rest.set(0, seen.keys().length);
    for (int terminal : seen.indicesOf(ends.terminals())) {
      rest.clear(terminal);
      Arrays.stream(seen.graph().neighbours(terminal)).forEach(rest::clear);
    }
    return bufferIn(seen.induced(rest.stream().toArray()), new long[0]);
  }

  private Optional<Buffer> bufferIn(Subgraph sample, long[] pattern) {
    if (!ends.admitsBuffer(pattern)) {
      return Optional.empty();
    }
    Graph graph = sample.graph();
    // By the four colour theorem, so this stops wherever the paper's algorithm does.
    BooleanSupplier mustExist =
        () -> graph.vertexCount() >= 4L * ends.tokens() && GraphClass.isPlanar(graph);
    return Buffer.within(
        sample, Ends.among(ends.terminals(), pattern), ends.tokens(), mustExist, budget);
  }

  /** Applies the hub rule to each class, and says whether new anchors call for another round. */
  private boolean shrink(List<Partition.PatternClass> classes, List<Subgraph> samples) {
    List<long[]> patterns = new ArrayList<>();
    List<long[]> independent = new ArrayList<>();
    for (int i = 0; i < classes.size(); i++) {
      Subgraph sample = samples.get(i);
      long[] set = sample.keysOf(IndependentSets.greedy(sample.graph()));
      if (ends.tokens() > 0 && set.length >= hubRule.standInsNeeded(1)) {
        patterns.add(classes.get(i).pattern());
        independent.add(set);
      }
    }
    List<Coverage> coverage = facts.coverage(independent);
    int anchorsBefore = selection.anchors().length;
    for (int i = 0; i < patterns.size(); i++) {
      long[] hubs = patterns.get(i);
      // Fewer hubs come first, and their cut takes every class that has those hubs and more.
      if (!selection.deletes(hubs)) {
        Optional<long[]> standIns = hubRule.standIns(independent.get(i), hubs, coverage.get(i));
        selection =
            standIns.isPresent()
                ? selection
                    .with(new Selection.Cut(hubs, false, standIns.get()))
                    .keeping(standIns.get())
                : selection.withAnchors(HubRule.nextHubs(hubs, coverage.get(i)));
      }
    }
    return selection.anchors().length > anchorsBefore;
  }
}
