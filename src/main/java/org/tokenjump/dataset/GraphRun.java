package org.tokenjump.dataset;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.graph.GraphCollection;
import org.tokenjump.io.graph.GraphFormat;
import org.tokenjump.io.graph.NamedGraph;
import org.tokenjump.storage.CannotRun;
import org.tokenjump.storage.SourceFile;
import org.tokenjump.storage.Storage;

/**
 * Consecutive graphs of one file, which one task reads. A census stores these as its units, so the
 * names of the components are part of the format.
 *
 * @param piece of a collection; null for a file that is one graph
 * @param linesBefore those of the earlier pieces
 * @param first the first line within the piece, from 1; and so {@code last}
 */
public record GraphRun(
    GraphCatalog.NamedFile entry,
    GraphCollection.@Nullable Chunk piece,
    long linesBefore,
    long first,
    long last)
    implements Serializable {
  private static final long RANGE_BYTES = 1 << 20;
  private static final int RUNS_AIMED_AT = 64;
  private static final long MOST_GRAPHS = 50_000;

  /** A part of a file, to be surveyed in a task. */
  public record ByteRange(GraphCatalog.NamedFile entry, int index) implements Serializable {
    /** A run for each piece, as if none came before it. */
    public List<GraphRun> survey(Storage storage) {
      Optional<GraphFormat> format = Optional.empty();
      try {
        format = entry.file().source(storage).collectionFormat();
        if (format.isPresent()) {
          ByteSource file = storage.source(entry.file().parts().get(0));
          return GraphCollection.survey(
                  file, format.get() == GraphFormat.PLANAR_CODE, index, RANGE_BYTES)
              .stream()
              .map(piece -> new GraphRun(entry, piece, 0, 1, piece.count()))
              .toList();
        }
      } catch (BadInput bad) {
        // A file that does not open counts as one graph, with one ERROR. A part of one must not go
        // missing.
        if (format.isPresent()) {
          throw new CannotRun(bad.message());
        }
      }
      return index == 0 ? List.of(new GraphRun(entry, null, 0, 1, 1)) : List.of();
    }
  }

  /**
   * Receives a graph, which may be loaded only meanwhile. Loading throws BadInput or LimitReached.
   */
  public interface Visitor {
    void visit(String id, Supplier<NamedGraph> loader);
  }

  public static List<ByteRange> rangesOf(GraphCatalog catalog) {
    return catalog.entries().stream()
        .flatMap(
            entry ->
                IntStream.rangeClosed(
                        0,
                        (int)
                            (entry.file().parts().stream().mapToLong(SourceFile::size).sum()
                                / RANGE_BYTES))
                    .mapToObj(index -> new ByteRange(entry, index)))
        .toList();
  }

  /** Numbers the surveyed pieces, which are in order, and cuts them so that all cores have work. */
  public static List<GraphRun> cut(List<GraphRun> pieces) {
    long most =
        Math.max(
            1,
            Math.min(MOST_GRAPHS, pieces.stream().mapToLong(GraphRun::last).sum() / RUNS_AIMED_AT));
    Map<String, Long> lines = new HashMap<>();
    List<GraphRun> runs = new ArrayList<>();
    for (GraphRun whole : pieces) {
      long before = lines.merge(whole.entry.id(), whole.last, Long::sum) - whole.last;
      for (long first = 1; first <= whole.last; first += most) {
        runs.add(
            new GraphRun(
                whole.entry, whole.piece, before, first, Math.min(whole.last, first + most - 1)));
      }
    }
    return runs;
  }

  public void forEach(Storage storage, Visitor visitor) {
    if (piece == null) {
      visitor.visit(entry.id(), () -> entry.file().source(storage).read());
      return;
    }
    try (GraphCollection.Cursor graphs = piece.open(storage.source(entry.file().parts().get(0)))) {
      while (graphs.number() < last && graphs.next()) {
        if (graphs.number() >= first && graphs.number() <= last) {
          visitor.visit(entry.id() + ":" + (linesBefore + graphs.number()), () -> load(graphs));
        }
      }
    } catch (BadInput damaged) {
      // The survey has counted the damage as the last graph, since none after it can be found.
      if (last == piece.count()) {
        visitor.visit(
            entry.id() + ":" + (linesBefore + last),
            () -> {
              throw damaged.after(linesBefore);
            });
      }
    }
  }

  private NamedGraph load(GraphCollection.Cursor graphs) {
    try {
      return graphs.graph();
    } catch (BadInput bad) {
      throw bad.after(linesBefore);
    }
  }
}
