package org.tokenjump.spark.cluster;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.tokenjump.check.certificate.BadCertificate;
import org.tokenjump.check.certificate.Cuts;
import org.tokenjump.model.Subgraph;
import org.tokenjump.spark.runtime.Session;

/** One group-by that has the cuts of some certificates checked at every vertex. */
final class CutsPass {
  private CutsPass() {}

  /** Returns a list for each of the cuts, which holds its refusal or else is empty. */
  static List<List<BadCertificate>> run(DistributedGraph graph, List<Cuts> asked) {
    List<Cuts> all = new ArrayList<>(asked);
    LongOpenHashSet relevant =
        new LongOpenHashSet(
            Subgraph.union(all.stream().map(Cuts::relevant).toArray(long[][]::new)));
    Exchange exchange = graph.exchange();
    JavaRDD<long[]> rows =
        exchange.group(
            exchange.send(
                graph.blocks().union(graph.declaredAsLoops()),
                (ends, out) -> {
                  for (int i = 0; i < ends.length; i++) {
                    out.add(ends[i], relevant.contains(ends[i ^ 1]) ? ends[i ^ 1] : ends[i]);
                  }
                }));
    List<List<List<BadCertificate>>> byShare =
        Session.collect(Session.eachPartition(rows, chunks -> check(chunks, all)));
    return IntStream.range(0, all.size())
        .mapToObj(i -> byShare.stream().flatMap(share -> share.get(i).stream()).limit(1).toList())
        .toList();
  }

  private static List<List<BadCertificate>> check(Iterator<long[]> chunks, List<Cuts> all) {
    Long2ObjectOpenHashMap<LongOpenHashSet> beside = new Long2ObjectOpenHashMap<>();
    chunks.forEachRemaining(
        rows -> {
          for (int i = 0; i < rows.length; i += 2) {
            beside.computeIfAbsent(rows[i], unused -> new LongOpenHashSet(2)).add(rows[i + 1]);
          }
        });
    beside
        .long2ObjectEntrySet()
        .fastForEach(vertex -> vertex.getValue().remove(vertex.getLongKey()));
    return all.stream()
        .map(
            cuts -> {
              try {
                beside
                    .long2ObjectEntrySet()
                    .fastForEach(
                        vertex ->
                            cuts.checkAt(vertex.getLongKey(), vertex.getValue().toLongArray()));
                return List.<BadCertificate>of();
              } catch (BadCertificate refused) {
                return List.of(refused);
              }
            })
        .toList();
  }
}
