package org.tokenjump.spark.cluster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.tokenjump.kernel.Coverage;
import org.tokenjump.spark.runtime.Session;
import scala.Tuple2;

/** One scan and one group-by that find who covers each of many independent sets. */
final class CoveragePass {
  private CoveragePass() {}

  static List<Coverage> run(DistributedGraph graph, List<long[]> sets) {
    SetIndex index = new SetIndex(sets);
    List<long[]> members = new ArrayList<>(sets);
    JavaRDD<List<List<Coverage.Cover>>> partial =
        graph
            .blocks()
            .flatMapToPair(ends -> contacts(ends, index, members))
            .reduceByKey(
                (first, second) ->
                    IntStream.concat(Arrays.stream(first), Arrays.stream(second))
                        .sorted()
                        .distinct()
                        .toArray())
            .mapPartitions(covers -> List.of(heaviest(covers, members)).iterator());
    List<List<Coverage.Cover>> heaviest =
        Session.reduce(
            partial,
            (sum, more) -> {
              for (int set = 0; set < members.size(); set++) {
                sum.get(set).addAll(more.get(set));
                trim(sum.get(set), members.get(set));
              }
              return sum;
            });
    return IntStream.range(0, sets.size())
        .mapToObj(set -> Coverage.of(heaviest.get(set), sets.get(set).length))
        .toList();
  }

  /** For each edge at a member: the set and the other end, with the member's position. */
  private static Iterator<Tuple2<Tuple2<Integer, Long>, int[]>> contacts(
      long[] ends, SetIndex index, List<long[]> sets) {
    List<Tuple2<Tuple2<Integer, Long>, int[]>> contacts = new ArrayList<>();
    for (int i = 0; i < ends.length; i++) {
      for (int set : index.setsOf(ends[i])) {
        if (ends[i] != ends[i ^ 1]) {
          contacts.add(
              new Tuple2<>(
                  new Tuple2<>(set, ends[i ^ 1]),
                  new int[] {Arrays.binarySearch(sets.get(set), ends[i])}));
        }
      }
    }
    return contacts.iterator();
  }

  private static List<List<Coverage.Cover>> heaviest(
      Iterator<Tuple2<Tuple2<Integer, Long>, int[]>> covers, List<long[]> sets) {
    List<List<Coverage.Cover>> lists = new ArrayList<>();
    sets.forEach(unused -> lists.add(new ArrayList<>()));
    covers.forEachRemaining(
        cover -> {
          int set = cover._1()._1();
          if (cover._2().length > 1) {
            lists.get(set).add(new Coverage.Cover(cover._1()._2(), cover._2()));
          }
          trim(lists.get(set), sets.get(set));
        });
    return lists;
  }

  private static void trim(List<Coverage.Cover> covers, long[] set) {
    int needed = Coverage.listLimit(set.length) + 1;
    if (covers.size() > 2 * needed) {
      Collections.sort(covers);
      covers.subList(needed, covers.size()).clear();
    }
  }
}
