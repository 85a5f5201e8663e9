package org.tokenjump.io.graph;

import java.util.List;
import org.tokenjump.model.Gaps;

/**
 * What a graph file says that the colours of its vertices must avoid.
 *
 * @param exclusions four numbers for each pair of choices that exclude each other: a vertex, a
 *     colour, a vertex and a colour
 * @param colours the colours that those numbers stand for, as the file has them
 * @param places the file and the line where each of those colours first stands
 */
public record Conflicts(
    NamedGraph named, Gaps gaps, int[] exclusions, List<String> colours, List<Place> places) {
  /** A line of a file. */
  public record Place(String file, long line) {}

  /** Neighbours never share a colour. */
  public static Conflicts of(NamedGraph named) {
    return new Conflicts(named, new Gaps(named.graph(), 1), new int[0], List.of(), List.of());
  }

  public Conflicts withWarnings(List<String> more) {
    return new Conflicts(named.withWarnings(more), gaps, exclusions, colours, places);
  }
}
