package org.tokenjump.check.certificate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;

/**
 * The deletions of the shelter rule. As with {@link Cuts}, each vertex is checked from its
 * neighbours alone. A graph may have thousands of shelters, so they are indexed.
 *
 * @param hubsOf the ascending hubs of each member of a shelter
 * @param byFirstHub the hubs of the shelters, under the first of them
 * @param hasOpen whether a shelter has no hubs, so that every vertex is beside all of them
 */
record Shelters(
    Map<Long, long[]> hubsOf, Map<Long, List<long[]>> byFirstHub, boolean hasOpen, long line)
    implements Serializable {
  static final Shelters NONE = new Shelters(Map.of(), Map.of(), false, 0);

  /** Reads the lines 'shelter' and 'hubs'. The kept vertices and the terminals ascend. */
  static Shelters read(
      Statements in,
      Function<String, OptionalLong> keyOf,
      long[] kept,
      long[] terminals,
      int tokens) {
    long line = in.line();
    Map<Long, long[]> hubsOf = new HashMap<>();
    Map<Long, List<long[]>> byFirstHub = new HashMap<>();
    Set<Long> allHubs = new HashSet<>();
    int smallest = Integer.MAX_VALUE;
    int mostHubs = 1;
    boolean hasOpen = false;
    for (; in.is("shelter"); in.next()) {
      long[] members = in.keys(keyOf);
      in.require(
          Cuts.among(kept, members) == members.length && Cuts.among(terminals, members) == 0,
          "a vertex of a shelter is not kept, or belongs to an end");
      in.next();
      in.expect("hubs");
      long[] hubs = in.keys(keyOf);
      Arrays.stream(members)
          .forEach(
              member ->
                  in.require(hubsOf.put(member, hubs) == null, "two shelters share a vertex"));
      Arrays.stream(hubs)
          .limit(1)
          .forEach(
              first -> byFirstHub.computeIfAbsent(first, unused -> new ArrayList<>()).add(hubs));
      Arrays.stream(hubs).forEach(allHubs::add);
      hasOpen |= hubs.length == 0;
      smallest = Math.min(smallest, members.length);
      mostHubs = Math.max(mostHubs, hubs.length);
    }
    if (smallest < mostHubs || hubsOf.size() < tokens - 1) {
      throw new BadCertificate(line, "a shelter is too small, or all of them together are");
    }
    if (allHubs.stream().anyMatch(hubsOf::containsKey)) {
      throw new BadCertificate(line, "a vertex of a shelter is a hub");
    }
    return new Shelters(hubsOf, byFirstHub, hasOpen, line);
  }

  boolean isEmpty() {
    return hubsOf.isEmpty();
  }

  /** Returns the members and the hubs. */
  LongStream vertices() {
    return hubsOf.entrySet().stream()
        .flatMapToLong(
            own -> LongStream.concat(LongStream.of(own.getKey()), Arrays.stream(own.getValue())));
  }

  /** Checks a vertex that is kept. */
  void checkAt(long vertex, long[] neighbours) {
    long[] ownHubs = hubsOf.get(vertex);
    if (ownHubs != null && Cuts.among(ownHubs, neighbours) < ownHubs.length) {
      throw new BadCertificate(line, "a vertex of a shelter is not beside all its hubs");
    }
    for (long neighbour : neighbours) {
      long[] hubs = hubsOf.get(neighbour);
      if (hubs != null && Arrays.binarySearch(hubs, vertex) < 0) {
        throw new BadCertificate(
            line, "a vertex that is kept is beside a shelter, and is not one of its hubs");
      }
    }
  }

  /** Whether a vertex with these neighbours is beside all hubs of some shelter. */
  boolean accountFor(long[] neighbours) {
    if (isEmpty()) {
      return false;
    }
    return hasOpen
        || Arrays.stream(neighbours)
            .mapToObj(first -> byFirstHub.getOrDefault(first, List.of()))
            .flatMap(List::stream)
            .anyMatch(hubs -> Cuts.among(hubs, neighbours) == hubs.length);
  }
}
