package org.tokenjump.io.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.text.Decoding;
import org.tokenjump.model.Graph;
import org.tokenjump.model.GraphBuilder;

/**
 * plantri's planar_code: for each graph its size, and then the neighbours of each vertex from 1,
 * closed by a zero. A graph that begins with a zero byte has two bytes to a number. A fault's line
 * is the number of its graph.
 */
final class PlanarCode implements GraphCollection.Cursor {
  static final String HEADER = ">>planar_code";
  private static final int LONGEST_HEADER = HEADER.length() + " le<<".length();

  /** A planar graph of 65,535 vertices takes less than a quarter of this many bytes. */
  private static final int LONGEST_GRAPH = 4 << 20;

  private final String name;
  private final InputStream in;

  /** Without a word in the header, plantri has used the order of the machine that it ran on. */
  private final boolean orderIsStated;

  private final IntArrayList entries = new IntArrayList();
  private boolean littleEndian;
  private long position;
  private long stop = Long.MAX_VALUE;
  private long number;
  private int vertices;

  private PlanarCode(String name, InputStream in, String header, long position) {
    this.name = name;
    this.in = in;
    this.littleEndian = header.startsWith(HEADER + " le");
    this.orderIsStated = header.startsWith(HEADER + " ");
    this.position = position;
  }

  /** Opens the file at its first graph, or at a later {@link #position}. */
  static PlanarCode open(ByteSource file, long begin, long end) {
    try {
      String start;
      boolean verbatim;
      Decoding.Decoded top = Decoding.unpacked(file);
      try (InputStream stream = top.stream()) {
        start = new String(stream.readNBytes(LONGEST_HEADER), StandardCharsets.ISO_8859_1);
        verbatim = top.verbatim();
      }
      long first = Math.max(begin, start.startsWith(HEADER) ? start.indexOf("<<") + 2 : 0);
      InputStream in =
          new BufferedInputStream(verbatim ? file.open(first) : Decoding.unpacked(file).stream());
      in.skipNBytes(verbatim ? 0 : first);
      PlanarCode code = new PlanarCode(file.name(), in, start, first);
      code.stop = end;
      return code;
    } catch (IOException failure) {
      throw BadInput.unreadable(file.name(), 1, failure);
    }
  }

  static NamedGraph read(ByteSource file) {
    return GraphCollection.only(open(file, 0, Long.MAX_VALUE), file.name());
  }

  long position() {
    return position;
  }

  @Override
  public long number() {
    return number;
  }

  @Override
  public boolean next() {
    try {
      int first = position < stop ? in.read() : -1;
      if (first < 0) {
        return false;
      }
      number++;
      position++;
      if (first == 0 && !orderIsStated) {
        littleEndian = !fitsNextGraph(false) && fitsNextGraph(true);
      }
      vertices = first == 0 ? entry(true) : first;
      entries.clear();
      for (int closed = 0; closed < vertices; closed += entries.topInt() == 0 ? 1 : 0) {
        entries.add(entry(first == 0));
        InputLimits.checkFitsInMemory(name, vertices, entries.size());
      }
      return true;
    } catch (IOException failure) {
      throw BadInput.unreadable(name, Math.max(1, number), failure);
    }
  }

  /** Whether the next graph is whole and has its neighbours in range, if read in this order. */
  private boolean fitsNextGraph(boolean little) throws IOException {
    long begin = position;
    littleEndian = little;
    in.mark(LONGEST_GRAPH);
    try {
      int size = entry(true);
      for (int closed = 0; closed < size; ) {
        int neighbour = entry(true);
        if (neighbour > size || position - begin + 2 > LONGEST_GRAPH) {
          return false;
        }
        closed += neighbour == 0 ? 1 : 0;
      }
      return true;
    } catch (BadInput cutShort) {
      return false;
    } finally {
      in.reset();
      position = begin;
    }
  }

  private int entry(boolean wide) throws IOException {
    int first = in.read();
    int second = wide ? in.read() : 0;
    if (first < 0 || second < 0) {
      throw new BadInput(name, number, "the file ends inside this graph; is it cut short?");
    }
    position += wide ? 2 : 1;
    return !wide || littleEndian ? first | second << 8 : first << 8 | second;
  }

  @Override
  public NamedGraph graph() {
    GraphBuilder builder = new GraphBuilder();
    EdgeTally tally = new EdgeTally();
    LongOpenHashSet arcs = new LongOpenHashSet();
    int vertex = 1;
    for (int i = 0; i < entries.size(); i++) {
      int neighbour = entries.getInt(i);
      if (neighbour > vertices) {
        throw new BadInput(
            name,
            number,
            "vertex "
                + neighbour
                + " is out of range; the graph declares "
                + vertices
                + " vertices");
      }
      if (neighbour == 0) {
        vertex++;
        continue;
      }
      tally.count(vertex, neighbour, number);
      builder.add(vertex - 1, neighbour - 1);
      if (vertex != neighbour) {
        arcs.add((long) vertex << 16 | neighbour);
      }
    }
    Graph graph = builder.build(vertices);
    if (arcs.size() != 2 * graph.edgeCount()) {
      throw new BadInput(name, number, "not valid planar_code: an edge is listed at one end only");
    }
    return new NamedGraph(graph, new VertexIds.Range(vertices, false), null, tally.warnings(name));
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException failure) {
      throw BadInput.unreadable(name, number, failure);
    }
  }
}
