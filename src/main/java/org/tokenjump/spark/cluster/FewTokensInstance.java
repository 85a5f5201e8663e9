package org.tokenjump.spark.cluster;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tokenjump.check.IllegalSequence;
import org.tokenjump.check.Replay;
import org.tokenjump.check.certificate.Certificate;
import org.tokenjump.check.certificate.Cuts;
import org.tokenjump.check.certificate.Proven;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.graph.NamedGraph;
import org.tokenjump.io.graph.VertexIds;
import org.tokenjump.io.instance.NamedInstance;
import org.tokenjump.io.instance.Tokens;
import org.tokenjump.kernel.Ends;
import org.tokenjump.kernel.GraphClass;
import org.tokenjump.kernel.Reduction;
import org.tokenjump.model.Budget;
import org.tokenjump.model.Instance;
import org.tokenjump.model.LimitReached;
import org.tokenjump.model.Move;
import org.tokenjump.model.Outcome;
import org.tokenjump.model.Problem;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Subgraph;
import org.tokenjump.solver.internal.options.Options;

/** An instance on a distributed graph, whose tokens the driver holds. */
public final class FewTokensInstance {
  /** Turns an outcome into something small, inside the task that found it. */
  public interface Delivery<R> extends Serializable {
    R deliver(Outcome outcome, VertexIds.Numeric ids, long kernelVertices);
  }

  private final DistributedFacts facts;
  private final Rule rule;
  private final Ends ends;
  private final Subgraph terminals;
  private final VertexIds.Keys naming;
  private final List<String> warnings;
  private final long digest;

  /**
   * Checks the tokens against the edges among them, and throws {@link BadInput} as a task would.
   */
  public FewTokensInstance(DistributedFacts facts, Tokens tokens, Rule rule) {
    this.rule = rule;
    this.facts = facts;
    LongOpenHashSet named = idsOf(tokens.labels()::forEach, id -> id);
    if (facts.declared().couldStartAtZero() && named.contains(0)) {
      named.add(facts.declared().count());
    }
    terminals = facts.induced(List.of(Subgraph.union(named.toLongArray()))).get(0);
    NamedInstance placed =
        tokens.on(
            NamedGraph.partOf(terminals, facts.declared(), List.of()),
            rule,
            NamedInstance.Expected.NOTHING);
    Problem checked = placed.instance();
    this.naming = (VertexIds.Keys) placed.ids();
    this.warnings = placed.warnings();
    this.digest = placed.digest();
    this.ends =
        Ends.of(new Instance(checked.graph(), checked.start(), checked.target()), terminals);
  }

  public Ends ends() {
    return ends;
  }

  /** The tokens' part of the instance's digest. */
  public long digest() {
    return digest;
  }

  public long fewestMoves() {
    return rule.fewestMoves(ends.on(terminals));
  }

  /** Returns the warnings about the tokens. */
  public List<String> warnings() {
    return warnings;
  }

  public String label(long key) {
    return Long.toString(naming.swapped(key));
  }

  /** Throws {@link LimitReached} on size. */
  public Reduction reduce(Options options, @Nullable GraphClass assumed) {
    return new FewTokensSolver(facts, terminals, naming, options, assumed).reduce(ends);
  }

  /** The caller replays a sequence, in the form that it was delivered in. */
  public <R> R solve(Options options, @Nullable GraphClass assumed, Delivery<R> delivery) {
    return new FewTokensSolver(facts, terminals, naming, options, assumed).solve(ends, delivery);
  }

  /**
   * The subgraph on the terminals and some more vertices, fetched afresh from the original edges. A
   * sequence on those vertices is legal there exactly if it is legal in the whole graph.
   */
  public NamedInstance around(Consumer<Consumer<String>> labels) {
    long[] keys = Subgraph.union(ends.terminals(), idsOf(labels, naming::swapped).toLongArray());
    Subgraph part = facts.induced(List.of(keys)).get(0);
    return new NamedInstance(
        ends.on(part), naming.on(part.keys()), List.of(), NamedInstance.Expected.NOTHING, digest);
  }

  /**
   * Throws {@link IllegalSequence} unless the moves, which are streamed twice, solve the instance.
   */
  public void replay(Consumer<Consumer<Move>> moves) {
    NamedInstance touched =
        around(labels -> moves.accept(move -> labels.accept(Objects.toString(move.to(), ""))));
    VertexIds ids = touched.ids();
    Replay replay = new Replay(touched.instance(), rule, ids::label);
    moves.accept(move -> replay.move(move, ids::indexOf));
    replay.finish();
  }

  /**
   * The cuts are checked where the graph is, and the rest on what they keep. The clock starts after
   * those passes.
   */
  public Proven check(Certificate certificate, Budget budget) {
    if (certificate.needsWholeGraph()) {
      Subgraph whole = Reduction.none(facts, ends).kernel();
      budget.restart();
      return certificate.check(ends.on(whole), naming.on(whole.keys())::indexOf);
    }
    Function<String, OptionalLong> keyOf =
        label -> VertexIds.parse(label).stream().map(naming::swapped).findAny();
    long[][] stated = certificate.ends(keyOf, ends.start(), ends.target());
    Optional<Cuts> cuts = certificate.cuts(keyOf, stated[0], stated[1]);
    cuts.ifPresent(facts::checkEverywhere);
    Subgraph kept =
        cuts.map(all -> facts.induced(List.of(all.kept())).get(0))
            .orElseGet(() -> Reduction.none(facts, ends).kernel());
    cuts.ifPresent(all -> all.checkFound(kept.keys().length));
    BitSet alive = new BitSet();
    alive.set(0, kept.keys().length);
    budget.restart();
    return certificate.checkRest(
        new Ends(stated[0], stated[1]).on(kept), alive, naming.on(kept.keys())::indexOf);
  }

  private static LongOpenHashSet idsOf(Consumer<Consumer<String>> labels, LongUnaryOperator keyOf) {
    LongOpenHashSet keys = new LongOpenHashSet();
    labels.accept(label -> VertexIds.parse(label).ifPresent(id -> keys.add(keyOf.applyAsLong(id))));
    return keys;
  }
}
