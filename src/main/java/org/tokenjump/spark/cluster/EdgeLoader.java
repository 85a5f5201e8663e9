package org.tokenjump.spark.cluster;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import org.tokenjump.dataset.GraphFile;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.graph.EdgeFile;
import org.tokenjump.io.graph.EdgeSyntax;
import org.tokenjump.io.graph.EdgeTally;
import org.tokenjump.io.graph.NotSplittable;
import org.tokenjump.model.LimitReached;
import org.tokenjump.spark.runtime.JavaSerialized;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.spark.runtime.Stage;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.SourceFile;
import org.tokenjump.storage.Storage;

/**
 * Parses a graph's files in splits, once, into cached blocks. Faults get their line in the whole
 * file.
 */
public final class EdgeLoader {
  private static final String SPLIT_SETTING = "spark.tokenjump.splitBytes";
  private static final long SMALLEST_SPLIT = 1 << 20;
  private static final long LARGEST_SPLIT = 16 << 20;

  private record Split(int index, int part, SourceFile file, long begin, long end)
      implements Serializable {}

  /** What the reader of a split found. Its lines count from the beginning of the split. */
  record Report(
      int split, @Nullable EdgeSyntax syntax, EdgeTally tally, @Nullable RuntimeException fault)
      implements Serializable {}

  private EdgeLoader() {}

  /** Throws {@link BadInput} for the first fault in the files, or {@link NotSplittable}. */
  public static DistributedGraph load(GraphFile file, Session session) {
    JavaSparkContext spark = session.spark();
    long balanced =
        Math.max(
            SMALLEST_SPLIT,
            Math.min(LARGEST_SPLIT, file.textBytes() / (2L * spark.defaultParallelism()) + 1));
    long splitBytes = Math.max(1, spark.sc().conf().getSizeAsBytes(SPLIT_SETTING, balanced));
    Storage storage = session.storage();
    Stage.begin(spark, "reading the edges");
    EdgeFile edges = file.source(storage).edgeFile();
    List<Split> splits = new ArrayList<>();
    for (int index = 0; index < file.parts().size(); index++) {
      SourceFile part = file.parts().get(index);
      for (long begin = 0; begin < Math.max(1, part.size()); begin += splitBytes) {
        splits.add(new Split(splits.size(), index, part, begin, begin + splitBytes));
      }
    }
    BlockCache blocks =
        BlockCache.fill(
            Session.distribute(spark, splits)
                .flatMap(split -> new SplitReader(split, edges, storage)),
            file.path());
    try {
      return conclude(edges, blocks, splits, splitBytes);
    } catch (BadInput | NotSplittable | LimitReached | CannotRun fault) {
      blocks.close();
      throw fault;
    }
  }

  private static DistributedGraph conclude(
      EdgeFile file, BlockCache blocks, List<Split> splits, long splitBytes) {
    List<Report> reports = blocks.reports();
    // An edge takes at least 4 bytes of text, so more than this is a file that could not be split.
    long perTask = Math.max(EdgeBlock.EDGES, splitBytes / 4);
    long edges = reports.stream().mapToLong(report -> report.tally().edges()).sum();
    JavaRDD<long[]> ends =
        reports.stream().anyMatch(report -> report.tally().edges() > perTask)
            ? blocks.ends().repartition((int) (1 + 4 * edges / perTask))
            : blocks.ends();
    List<EdgeFile.Scanned> parts = new ArrayList<>();
    EdgeTally ofPart = new EdgeTally();
    for (Report report : reports) {
      if (report.fault() != null) {
        throw report.fault() instanceof BadInput bad ? bad.after(ofPart.lines()) : report.fault();
      }
      ofPart.append(report.tally());
      if (report.split() + 1 == splits.size() || splits.get(report.split() + 1).begin() == 0) {
        parts.add(
            new EdgeFile.Scanned(
                Storage.display(splits.get(report.split()).file().path()),
                requireNonNull(report.syntax()),
                ofPart));
        ofPart = new EdgeTally();
      }
    }
    EdgeSyntax.Conclusion conclusion =
        file.conclude(
            parts,
            new EdgeSyntax.Distinct(
                () -> DistinctPass.vertices(ends), () -> DistinctPass.edges(ends)));
    return new DistributedGraph(ends, blocks, conclusion.declared(), conclusion.warnings());
  }

  /** Streams the blocks of one split. */
  private static final class SplitReader implements Iterator<EdgeBlock> {
    private final Split split;
    private final EdgeTally tally = new EdgeTally();
    private final LongArrayList ends = new LongArrayList();
    private EdgeSyntax.@Nullable Scan scan;
    private @Nullable EdgeSyntax syntax;
    private @Nullable RuntimeException fault;
    private boolean done;

    SplitReader(Split split, EdgeFile file, Storage storage) {
      this.split = split;
      ByteSource source = storage.source(split.file());
      try {
        syntax = file.syntaxOf(split.part(), source);
        EdgeSyntax.Scan opened = syntax.open(source, split.begin(), split.end());
        scan = opened;
        TaskContext.get()
            .addTaskCompletionListener((TaskCompletionListener) context -> opened.close());
      } catch (BadInput | NotSplittable refused) {
        fault = refused;
      }
    }

    @Override
    public boolean hasNext() {
      return !done;
    }

    @Override
    public EdgeBlock next() {
      ends.clear();
      try {
        done = scan == null || !scan.next(EdgeBlock.EDGES, tally, EdgeBlock.into(ends));
      } catch (BadInput | NotSplittable refused) {
        fault = refused;
        done = true;
      }
      if (done && scan != null) {
        // Before the block is cached, as closing finds out whether the file has changed meanwhile.
        scan.close();
      }
      return new EdgeBlock(
          ends.toLongArray(),
          done ? new JavaSerialized<>(new Report(split.index(), syntax, tally, fault)) : null);
    }
  }
}
