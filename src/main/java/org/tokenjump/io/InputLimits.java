package org.tokenjump.io;

import java.io.IOException;
import org.tokenjump.model.Heap;
import org.tokenjump.model.LimitReached;

/** Limits far above real data, so that a damaged or hostile file is refused before it does harm. */
public final class InputLimits {
  static final long VERTICES = 10_000_000_000L;
  public static final int LINE_BYTES = 64 << 20;
  public static final int NESTING = 200;
  public static final int ID_LENGTH = 4096;

  /** A packed file may unpack to this size, or to a multiple of its own, whichever is more. */
  public static final long UNPACKED_BYTES = 256L << 20;

  public static final int UNPACKED_RATIO = 500;

  private static final int VERTEX_BYTES = 48;
  private static final int EDGE_BYTES = 24;
  private static final int CHOICE_BYTES = 12;

  private InputLimits() {}

  public static void checkVertexCount(String file, long line, long vertices) {
    if (vertices < 0 || vertices > VERTICES) {
      throw new BadInput(
          file,
          line,
          "declares " + vertices + " vertices; the count must be from 0 to " + VERTICES);
    }
  }

  public static void checkUnpacked(long packedBytes, long unpackedBytes) throws IOException {
    if (unpackedBytes > UNPACKED_BYTES && unpackedBytes > packedBytes * UNPACKED_RATIO) {
      throw new IOException(
          "it unpacks to more than "
              + UNPACKED_RATIO
              + " times its size, which is the limit; unpack it first");
    }
  }

  /**
   * Refuses a plan whose vertices have more colours in all than this JVM's heap has room for.
   * Vertices share their lists, so only the colours of the distinct lists are spelt out.
   */
  public static void checkChoicesFit(String file, long spelt, long choices) {
    if (!fits(spelt, 0)
        || choices > Math.min(Integer.MAX_VALUE / 2, Heap.usable() / CHOICE_BYTES)) {
      throw new LimitReached(
          BadInput.locate(
              file,
              0,
              "memory limit reached: "
                  + Math.max(spelt, choices)
                  + " choices of a colour for a vertex do not fit in one task; add memory, or allow fewer colours"));
    }
  }

  /** Refuses a graph that would take most of this JVM's heap. */
  public static void checkFitsInMemory(String file, long vertices, long edges) {
    if (!fits(vertices, edges)) {
      throw new LimitReached(
          BadInput.locate(
              file,
              0,
              "memory limit reached: at least "
                  + vertices
                  + " vertices and "
                  + edges
                  + " edges do not fit in one task; add memory, or use --placement cluster"));
    }
  }

  private static boolean fits(long vertices, long edges) {
    return vertices <= Integer.MAX_VALUE / 2
        && edges <= Integer.MAX_VALUE / 4
        && vertices * VERTEX_BYTES + edges * EDGE_BYTES <= Heap.usable() / 4 * 3;
  }
}
