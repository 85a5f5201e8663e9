package org.tokenjump.spark.tokens;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.tokenjump.spark.cluster.Exchange;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.spark.runtime.Stage;

/**
 * Widens the groups of regions. A group may use a vertex if all tokens on it and beside it are its
 * own, so groups never meet. In each round, the held tokens that keep a group from a vertex join
 * it. Room far from all regions is either dealt to the groups, or {@link RegionGroups#COMMON} to
 * them.
 *
 * @param usable rows of a vertex, the ends that hold it, and its group
 * @param closed whether every vertex that is left out is a held token, or has two of those beside
 *     it
 * @param everything whether no vertex is left out
 * @param cramped whether they stopped growing for lack of room
 */
record Surroundings(JavaRDD<long[]> usable, boolean closed, boolean everything, boolean cramped) {
  private static final int MOST_ROUNDS = 9;
  private static final int NEAR_ROUNDS = 6;
  private static final int NOBODY = -3;
  private static final int SEVERAL = -4;

  /** Common room is made by moving up to so many tokens that keep each other in place. */
  private static final int MOST_BLOCKERS = 4;

  /**
   * What a share takes of the vertices that no group is beside.
   *
   * @param quotas how many of those with no blocker, with one, and so on
   * @param common whether all groups get them
   * @param grows whether the tokens in the way of common ones become common too
   */
  private record FarRoom(long[] quotas, boolean common, boolean grows) implements Serializable {
    /** Whether another round would add nothing. */
    boolean isUsedUp(Count count) {
      return count.released == 0 && (common || quotas[1] > 0 || count.loose == 0);
    }
  }

  private record Count(long usable, long common, long loose, long released, long held, long omitted)
      implements Serializable {
    Count plus(Count more) {
      return new Count(
          usable + more.usable,
          common + more.common,
          loose + more.loose,
          released + more.released,
          held + more.held,
          omitted + more.omitted);
    }
  }

  /**
   * Grows until nothing more could move, or there would be more than so many vertices in all.
   *
   * @param commonRoom about how many vertices may be common; with 0 none is
   */
  static Surroundings of(
      ManyTokensInstance instance,
      JavaRDD<long[]> regions,
      JavaRDD<long[]> shared,
      int groups,
      long room,
      long commonRoom,
      boolean tight) {
    Exchange exchange = instance.graph().exchange();
    JavaRDD<long[]> tokens = tokensOf(instance, regions, shared);
    // Slack that is won anywhere serves everywhere, so some room far from the regions is taken too.
    // Tokens there come last, lest a group take what another needs.
    long some = 1 + room / (8L * MOST_ROUNDS * exchange.shares());
    boolean near = true;
    long common = 0;
    Surroundings best = new Surroundings(regions, false, false, true);
    for (int round = 1; round <= MOST_ROUNDS; round++) {
      Stage.begin(instance.graph().spark(), "widening the regions, round " + round);
      JavaRDD<long[]> heard =
          exchange.group(
              exchange
                  .join(tokens, instance.graph().adjacency(), TokenShare::new)
                  .union(
                      exchange.send(
                          instance.declaredAsLoops(),
                          (ids, out) ->
                              IntStream.range(0, ids.length / 2)
                                  .forEach(i -> out.add(ids[2 * i], 0, NOBODY)))));
      long[] seeds = new long[round == 1 ? MOST_BLOCKERS + 1 : 1];
      Arrays.fill(seeds, 1 + commonRoom / (16L * exchange.shares()));
      FarRoom far =
          commonRoom > 0
              ? new FarRoom(seeds, true, common < commonRoom / 2)
              : new FarRoom(
                  new long[] {some, near && round <= NEAR_ROUNDS ? 0 : some}, false, false);
      JavaRDD<TokenShare> shares =
          tokens.zipPartitions(
              heard,
              (own, news) ->
                  List.of(new TokenShare(Exchange.listOf(own)).hear(news, groups, far)).iterator());
      Count count = Session.reduce(shares.map(TokenShare::count), Count::plus);
      common = count.common;
      if (count.usable - common > room || common > 4 * commonRoom) {
        return new Surroundings(best.usable, best.closed, best.everything, true);
      }
      best =
          new Surroundings(
              shares.map(share -> share.usable.toLongArray()),
              count.loose == 0 && count.omitted == 0,
              count.held == 0 && count.omitted == 0,
              false);
      if (far.isUsedUp(count) || (best.closed && tight && !far.common)) {
        break;
      }
      near &= count.released > 0;
      tokens = exchange.group(exchange.send(shares, TokenShare::pass));
    }
    return best;
  }

  /**
   * Rows of a vertex, the ends that hold it, and its group. At first all outside the regions are
   * held.
   */
  private static JavaRDD<long[]> tokensOf(
      ManyTokensInstance instance, JavaRDD<long[]> regions, JavaRDD<long[]> shared) {
    Exchange exchange = instance.graph().exchange();
    return exchange.group(
        exchange
            .send(regions, Surroundings::again)
            .union(
                exchange.send(
                    shared,
                    (ids, out) ->
                        Arrays.stream(ids)
                            .forEach(
                                id -> out.add(id, ManyTokensInstance.BOTH, RegionGroups.HELD))))
            .union(
                exchange.sendEach(
                    instance.rows(),
                    (share, rows) ->
                        out ->
                            TokenEnds.from(rows)
                                .heldByBoth()
                                .forEach(
                                    id ->
                                        out.add(id, ManyTokensInstance.BOTH, RegionGroups.HELD)))));
  }

  private static void again(long[] rows, Exchange.Router out) {
    for (int i = 0; i < rows.length; i += 3) {
      out.add(rows[i], rows[i + 1], rows[i + 2]);
    }
  }

  /** What is beside an empty vertex. */
  private static final class Beside {
    int group = NOBODY;
    final LongOpenHashSet held = new LongOpenHashSet(1);

    void hear(long token, int itsGroup) {
      if (itsGroup == RegionGroups.HELD) {
        held.add(token);
      } else if (itsGroup == RegionGroups.COMMON) {
        group = group == NOBODY ? itsGroup : group;
      } else if (itsGroup >= 0) {
        group =
            group == NOBODY || group == RegionGroups.COMMON || group == itsGroup
                ? itsGroup
                : SEVERAL;
      }
    }
  }

  /**
   * The tokens of one share. As a pass, it tells each neighbour of theirs, and names the other
   * vertices once.
   */
  private static final class TokenShare implements Exchange.Pass<long[]> {
    private final Long2IntOpenHashMap ends = new Long2IntOpenHashMap();
    private final Long2IntOpenHashMap groupOf = new Long2IntOpenHashMap();
    private final LongOpenHashSet named = new LongOpenHashSet();
    private final LongArrayList usable = new LongArrayList();
    private final LongArrayList released = new LongArrayList();
    private long loose;
    private long omitted;

    TokenShare(List<long[]> chunks) {
      for (long[] rows : chunks) {
        for (int i = 0; i < rows.length; i += 3) {
          ends.put(rows[i], (int) rows[i + 1]);
          groupOf.mergeInt(rows[i], (int) rows[i + 2], Math::max);
        }
      }
    }

    @Override
    public void accept(long[] edges, Exchange.Router out) {
      for (int i = 0; i < edges.length; i += 2) {
        if (groupOf.containsKey(edges[i])) {
          out.add(edges[i + 1], edges[i], groupOf.get(edges[i]));
        } else if (named.add(edges[i])) {
          out.add(edges[i], 0, NOBODY);
        }
      }
    }

    TokenShare hear(Iterator<long[]> news, int groups, FarRoom far) {
      Long2ObjectOpenHashMap<Beside> empty = new Long2ObjectOpenHashMap<>();
      news.forEachRemaining(
          rows -> {
            for (int i = 0; i < rows.length; i += 3) {
              if (!ends.containsKey(rows[i])) {
                empty
                    .computeIfAbsent(rows[i], unused -> new Beside())
                    .hear(rows[i + 1], (int) rows[i + 2]);
              }
            }
          });
      groupOf
          .long2IntEntrySet()
          .fastForEach(
              token -> {
                if (token.getIntValue() != RegionGroups.HELD) {
                  usable.addElements(
                      usable.size(),
                      new long[] {
                        token.getLongKey(), ends.get(token.getLongKey()), token.getIntValue()
                      });
                }
              });
      long[] taken = new long[far.quotas.length];
      // In order, so that a share which is computed again takes the same ones.
      for (long vertex : empty.keySet().longStream().sorted().toArray()) {
        Beside beside = empty.get(vertex);
        int held = beside.held.size();
        if (beside.group == RegionGroups.COMMON && held > 0 && !far.grows) {
          loose += held == 1 ? 1 : 0;
        } else if (beside.group != NOBODY) {
          offer(vertex, beside.held, beside.group);
        } else if (held < taken.length && taken[held]++ < far.quotas[held]) {
          offer(
              vertex,
              beside.held,
              far.common ? RegionGroups.COMMON : Math.floorMod(HashCommon.mix(vertex), groups));
        } else if (held < 2) {
          offer(vertex, beside.held, SEVERAL);
        }
      }
      return this;
    }

    private void offer(long vertex, LongOpenHashSet held, int group) {
      loose += held.size() == 1 ? 1 : 0;
      if (group == SEVERAL) {
        omitted++;
      } else if (held.isEmpty()) {
        usable.addElements(usable.size(), new long[] {vertex, 0, group});
      } else {
        held.forEach(
            token ->
                released.addElements(
                    released.size(), new long[] {token, ManyTokensInstance.BOTH, group}));
      }
    }

    Count count() {
      return new Count(
          usable.size() / 3,
          IntStream.range(0, usable.size() / 3)
              .filter(row -> usable.getLong(3 * row + 2) == RegionGroups.COMMON)
              .count(),
          loose,
          released.size(),
          groupOf.values().intStream().filter(group -> group == RegionGroups.HELD).count(),
          omitted);
    }

    void pass(Exchange.Router out) {
      groupOf
          .long2IntEntrySet()
          .fastForEach(
              token ->
                  out.add(token.getLongKey(), ends.get(token.getLongKey()), token.getIntValue()));
      again(released.toLongArray(), out);
    }
  }
}
