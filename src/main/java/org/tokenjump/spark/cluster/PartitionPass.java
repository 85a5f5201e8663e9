package org.tokenjump.spark.cluster;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.tokenjump.kernel.Partition;
import org.tokenjump.kernel.Sample;
import org.tokenjump.kernel.Selection;
import org.tokenjump.spark.runtime.Session;
import scala.Tuple2;

/**
 * One group-by that partitions the vertices for many instances. Vertices are combined map-side by
 * their pattern over everyone's anchors, so their cost does not grow with the number of instances,
 * and a class is only ever a count and a bounded sample.
 */
final class PartitionPass {
  /** Beyond this many patterns a task passes on what it has, to bound its memory. */
  private static final int MOST_OPEN_PATTERNS = 1 << 14;

  /**
   * Classes that are not listed are not cut, which is always sound. With few anchors, so many are
   * listed.
   */
  private static final int USUALLY_LISTED = 256;

  record Question(Selection selection, long minimumSize, int sampleSize) implements Serializable {
    /** All classes of a planar graph are listed, and R. */
    int mostListed() {
      return Math.max(
          USUALLY_LISTED, 1 + Partition.PLANAR_CLASSES_PER_ANCHOR * selection.anchors().length);
    }
  }

  private PartitionPass() {}

  static List<Partition> run(DistributedGraph graph, List<Question> asked) {
    List<Question> questions = new ArrayList<>(asked);
    Patterns patterns = graph.patternsFor(questions.stream().map(Question::selection).toList());
    long[] anchors = patterns.anchors();
    JavaRDD<Partition[]> partial =
        patterns
            .byVertex()
            .mapPartitionsToPair(vertices -> new Combiner(vertices, anchors, questions))
            .reduceByKey(Sample::merge)
            .mapPartitions(
                classes -> Collections.singleton(summarise(classes, questions)).iterator());
    return List.of(
        Session.reduce(
            partial,
            (sum, more) -> {
              Arrays.setAll(sum, i -> add(sum[i], more[i], questions.get(i)));
              return sum;
            }));
  }

  private static Partition add(Partition sum, Partition more, Question question) {
    return new Partition(
        sum.rest() + more.rest(),
        sum.attached() + more.attached(),
        sum.classCount() + more.classCount(),
        largest(Stream.concat(sum.large().stream(), more.large().stream()), question));
  }

  private static Partition[] summarise(
      Iterator<Tuple2<Tuple2<Integer, Pattern>, Sample>> classes, List<Question> questions) {
    long[] rest = new long[questions.size()];
    long[] attached = new long[questions.size()];
    long[] classCount = new long[questions.size()];
    List<List<Partition.PatternClass>> large = new ArrayList<>();
    questions.forEach(unused -> large.add(new ArrayList<>()));
    classes.forEachRemaining(
        found -> {
          int i = found._1()._1();
          long[] pattern = found._1()._2().anchors();
          long size = found._2().count();
          if (pattern.length == 0) {
            rest[i] = size;
          } else {
            attached[i] += size;
            classCount[i]++;
          }
          if (size >= questions.get(i).minimumSize()) {
            large.get(i).add(new Partition.PatternClass(pattern, size, found._2().keys()));
          }
          if (large.get(i).size() > 2 * questions.get(i).mostListed()) {
            large.set(i, largest(large.get(i).stream(), questions.get(i)));
          }
        });
    return IntStream.range(0, rest.length)
        .mapToObj(
            i ->
                new Partition(
                    rest[i],
                    attached[i],
                    classCount[i],
                    largest(large.get(i).stream(), questions.get(i))))
        .toArray(Partition[]::new);
  }

  /** R always, and then by size. */
  private static List<Partition.PatternClass> largest(
      Stream<Partition.PatternClass> classes, Question question) {
    return classes
        .sorted(
            Comparator.comparingLong(
                    (Partition.PatternClass c) ->
                        c.pattern().length == 0 ? Long.MIN_VALUE : -c.size())
                .thenComparing(Partition.PatternClass::pattern, Arrays::compare))
        .limit(question.mostListed())
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Turns a partition's vertices into samples, keyed by question and pattern. */
  private static final class Combiner
      implements Iterator<Tuple2<Tuple2<Integer, Pattern>, Sample>> {
    private final Iterator<Tuple2<Long, Pattern>> vertices;
    private final LongSet anchors;
    private final List<Question> questions;
    private final int capacity;
    private final Deque<Tuple2<Tuple2<Integer, Pattern>, Sample>> ready = new ArrayDeque<>();

    Combiner(Iterator<Tuple2<Long, Pattern>> vertices, long[] anchors, List<Question> questions) {
      this.vertices = vertices;
      this.anchors = new LongOpenHashSet(anchors, 0.25f);
      this.questions = questions;
      this.capacity = questions.stream().mapToInt(Question::sampleSize).max().orElse(0);
    }

    @Override
    public boolean hasNext() {
      while (ready.isEmpty() && vertices.hasNext()) {
        combineSome();
      }
      return !ready.isEmpty();
    }

    @Override
    public Tuple2<Tuple2<Integer, Pattern>, Sample> next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      return ready.remove();
    }

    private void combineSome() {
      Map<Pattern, Sample> open = new HashMap<>();
      while (vertices.hasNext() && open.size() < MOST_OPEN_PATTERNS) {
        Tuple2<Long, Pattern> vertex = vertices.next();
        long id = vertex._1();
        if (anchors.contains(id)) {
          // One instance's anchor is an ordinary vertex to the others.
          project(
              vertex._2(),
              new Sample(capacity).add(id),
              selection -> Arrays.binarySearch(selection.anchors(), id) < 0);
        } else {
          open.computeIfAbsent(vertex._2(), unused -> new Sample(capacity)).add(id);
        }
      }
      open.forEach((pattern, sample) -> project(pattern, sample, selection -> true));
    }

    private void project(Pattern pattern, Sample sample, Predicate<Selection> concerns) {
      for (int i = 0; i < questions.size(); i++) {
        Selection selection = questions.get(i).selection();
        Pattern own = pattern.within(selection.anchors());
        if (concerns.test(selection) && !selection.deletes(own.anchors())) {
          ready.add(
              new Tuple2<>(
                  new Tuple2<>(i, own), new Sample(questions.get(i).sampleSize()).merge(sample)));
        }
      }
    }
  }
}
