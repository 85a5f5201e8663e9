package org.tokenjump.io.graph;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.FileName;
import org.tokenjump.io.text.LineReader;

/**
 * A file of many graphs, in graph6, sparse6 or planar_code, cut into pieces that can be read apart.
 */
public final class GraphCollection {
  /**
   * The graphs of a piece in turn. A fault in {@link #graph} costs that one alone, and one in
   * {@link #next} the rest.
   */
  public interface Cursor extends AutoCloseable {
    boolean next();

    /** The graph's line or position, from 1 within the piece; at the end, the count of those. */
    long number();

    NamedGraph graph();

    @Override
    void close();
  }

  /** A range of bytes, and how many lines or graphs it has. */
  public record Chunk(boolean planarCode, long begin, long end, long count)
      implements Serializable {
    public Cursor open(ByteSource file) {
      return planarCode
          ? PlanarCode.open(file, begin, end)
          : Graph6.open(LineReader.range(file, begin, end));
    }
  }

  private GraphCollection() {}

  /**
   * The pieces of one range of so many bytes. Nothing marks where a graph begins in planar_code, so
   * its first range has them all.
   */
  public static List<Chunk> survey(ByteSource file, long range, long bytes) {
    boolean planarCode =
        Signatures.startOf(file).startsWith(PlanarCode.HEADER)
            || GraphFormat.ofName(file.name()).equals(Optional.of(GraphFormat.PLANAR_CODE));
    return survey(file, planarCode, range, bytes);
  }

  public static List<Chunk> survey(ByteSource file, boolean planarCode, long range, long bytes) {
    if (planarCode) {
      return range == 0 ? surveyPlanarCode(file, bytes) : List.of();
    }
    try (LineReader lines = LineReader.range(file, range * bytes, (range + 1) * bytes)) {
      return List.of(new Chunk(false, range * bytes, (range + 1) * bytes, countOf(lines)));
    }
  }

  private static long countOf(LineReader lines) {
    try {
      boolean more = true;
      while (more) {
        more = lines.next();
      }
      return lines.number();
    } catch (BadInput damaged) {
      // The reader comes to it again, and reports it.
      return lines.number() + 1;
    }
  }

  private static List<Chunk> surveyPlanarCode(ByteSource file, long bytes) {
    List<Chunk> pieces = new ArrayList<>();
    long begin = 0;
    long count = 0;
    try (PlanarCode graphs = PlanarCode.open(file, 0, Long.MAX_VALUE)) {
      while (graphs.next()) {
        count++;
        // The reader of a packed piece unpacks all before it, so those must grow.
        if (graphs.position() - begin
            >= Math.max(bytes, FileName.of(file.name()).packed() ? begin / 16 : 0)) {
          pieces.add(new Chunk(true, begin, graphs.position(), count));
          begin = graphs.position();
          count = 0;
        }
      }
    } catch (BadInput damaged) {
      // The reader of the last piece comes to it again, and reports it.
      count++;
    }
    pieces.add(new Chunk(true, begin, Long.MAX_VALUE, count));
    return pieces;
  }

  static NamedGraph only(Cursor graphs, String name) {
    try (graphs) {
      if (!graphs.next()) {
        throw new BadInput(name, 1, "the file holds no graph");
      }
      NamedGraph graph = graphs.graph();
      if (graphs.next()) {
        throw new BadInput(
            name,
            graphs.number(),
            "a second graph; token files go with one graph, and 'experiment' takes collections");
      }
      return graph;
    }
  }
}
