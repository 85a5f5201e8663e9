package org.tokenjump.spark.cluster;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.graphx.Edge;
import org.apache.spark.graphx.EdgeContext;
import org.apache.spark.graphx.Graph;
import org.apache.spark.graphx.TripletFields;
import org.apache.spark.graphx.VertexRDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.tokenjump.kernel.Ends;
import scala.Function1;
import scala.Function2;
import scala.Function3;
import scala.Option;
import scala.Tuple2;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/**
 * The graph in GraphX, which gives each vertex its pattern. GraphX's Scala types stay in this
 * class.
 */
public final class PatternGraph {
  /** Edges and vertices carry no data, and a primitive tag makes that one byte each. */
  private static final ClassTag<Object> BLANK = scala.reflect.ClassTag$.MODULE$.Boolean();

  private static final ClassTag<Pattern> PATTERN =
      scala.reflect.ClassTag$.MODULE$.apply(Pattern.class);

  private final Graph<Object, Object> graph;

  private @Nullable JavaRDD<Tuple2<Object, Pattern>> patterns;
  private long[] anchors = {};

  /** A vertex's id, boxed, with its pattern; and the anchors that all patterns are over. */
  record Patterns(JavaRDD<Tuple2<Object, Pattern>> byVertex, long[] anchors) {}

  private record Announce(Long2ObjectOpenHashMap<Pattern> alone)
      implements Function1<EdgeContext<Object, Object, Pattern>, BoxedUnit>, Serializable {
    @Override
    public BoxedUnit apply(EdgeContext<Object, Object, Pattern> edge) {
      if (edge.srcId() != edge.dstId()) {
        Pattern source = alone.get(edge.srcId());
        Pattern destination = alone.get(edge.dstId());
        if (source != null) {
          edge.sendToDst(source);
        }
        if (destination != null) {
          edge.sendToSrc(destination);
        }
      }
      return BoxedUnit.UNIT;
    }
  }

  private record Unite() implements Function2<Pattern, Pattern, Pattern>, Serializable {
    @Override
    public Pattern apply(Pattern first, Pattern second) {
      return first.union(second);
    }
  }

  private record OrEmpty()
      implements Function3<Object, Object, Option<Pattern>, Pattern>, Serializable {
    @Override
    public Pattern apply(Object id, Object blank, Option<Pattern> message) {
      return message.isDefined() ? message.get() : Pattern.EMPTY;
    }
  }

  /** A self-loop stands for its vertex alone. */
  PatternGraph(JavaRDD<long[]> blocks) {
    JavaRDD<Edge<Object>> edges = blocks.flatMap(PatternGraph::edgesOf);
    graph =
        Graph.fromEdges(
            edges.rdd(),
            false,
            StorageLevel.MEMORY_AND_DISK(),
            StorageLevel.MEMORY_AND_DISK(),
            BLANK,
            BLANK);
  }

  /** The edges of a user's graph, and a self-loop for each of its vertices. */
  public static <V, E> DistributedGraph distribute(Graph<V, E> graph) {
    JavaRDD<long[]> edges =
        graph
            .edges()
            .toJavaRDD()
            .mapPartitions(
                all -> EdgeBlock.pack(all, (edge, sink) -> sink.edge(edge.srcId(), edge.dstId())));
    JavaRDD<long[]> vertices =
        graph
            .vertices()
            .toJavaRDD()
            .mapPartitions(
                all ->
                    EdgeBlock.pack(
                        all, (vertex, sink) -> sink.edge((Long) vertex._1(), (Long) vertex._1())));
    return DistributedGraph.of(edges.union(vertices));
  }

  /**
   * GraphX's own list of classes, and those that it leaves out but writes when it spills to disk.
   */
  static List<Class<?>> graphxClasses() {
    SparkConf conf = new SparkConf(false);
    org.apache.spark.graphx.GraphXUtils.registerKryoClasses(conf);
    Stream<String> more =
        Stream.of(
            "org.apache.spark.graphx.impl.ShippableVertexPartition",
            "org.apache.spark.graphx.impl.RoutingTablePartition",
            "scala.reflect.ManifestFactory$BooleanManifest",
            "scala.reflect.ManifestFactory$LongManifest",
            "scala.reflect.ManifestFactory$IntManifest",
            "scala.reflect.ClassTag$GenericClassTag",
            "java.lang.Class",
            "java.lang.invoke.SerializedLambda",
            "org.apache.spark.graphx.util.collection.GraphXPrimitiveKeyOpenHashMap$mcJI$sp",
            "org.apache.spark.util.collection.OpenHashSet$mcJ$sp",
            "org.apache.spark.util.collection.OpenHashSet$LongHasher",
            "[Lscala.Tuple3;");
    return Stream.concat(Stream.of(conf.get("spark.kryo.classesToRegister").split(",")), more)
        .<Class<?>>map(PatternGraph::load)
        .toList();
  }

  /**
   * Patterns over at least these anchors. The last ones are kept, as the next question often fits.
   */
  Patterns patternsOver(long[] wanted) {
    if (patterns == null || Ends.among(anchors, wanted).length < wanted.length) {
      dropPatterns();
      Long2ObjectOpenHashMap<Pattern> alone = new Long2ObjectOpenHashMap<>(wanted.length, 0.25f);
      Arrays.stream(wanted).forEach(anchor -> alone.put(anchor, Pattern.of(anchor)));
      VertexRDD<Pattern> messages =
          graph.aggregateMessages(new Announce(alone), new Unite(), TripletFields.None, PATTERN);
      patterns =
          graph
              .vertices()
              .leftZipJoin(messages, new OrEmpty(), PATTERN, PATTERN)
              .cache()
              .toJavaRDD();
      anchors = wanted;
    }
    return new Patterns(patterns, anchors);
  }

  void release() {
    dropPatterns();
    graph.unpersist(false);
  }

  private void dropPatterns() {
    if (patterns != null) {
      patterns.unpersist(false);
    }
  }

  private static Iterator<Edge<Object>> edgesOf(long[] ends) {
    return IntStream.range(0, ends.length / 2)
        .mapToObj(i -> new Edge<Object>(ends[2 * i], ends[2 * i + 1], false))
        .iterator();
  }

  private static Class<?> load(String name) {
    try {
      return Class.forName(name);
    } catch (ClassNotFoundException missing) {
      throw new IllegalStateException("this Spark has no " + name, missing);
    }
  }
}
