package org.tokenjump.io.instance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.graph.Conflicts;
import org.tokenjump.io.graph.ConflictsBuilder;
import org.tokenjump.io.graph.NamedGraph;
import org.tokenjump.model.Rule;

/**
 * A plan and the conflicts of its edges, from cells that are no file: a line of JSON, or the rows
 * of a DataFrame. They mean what they do in tables.
 */
public final class PlanRows {
  private record Conflict(
      String first, String second, List<String> further, @Nullable String modulus) {}

  private final String place;
  private final List<Conflict> conflicts = new ArrayList<>();
  private final List<PlanTable.Entry> entries = new ArrayList<>();

  /** The place stands before each message. */
  public PlanRows(String place) {
    this.place = place;
  }

  /** Names the columns beside the used ones that are called like a rule. */
  public static List<String> doubtsAbout(List<String> header, int[] used) {
    FurtherColumns further = new FurtherColumns();
    IntStream.range(0, header.size())
        .filter(column -> Arrays.stream(used).noneMatch(own -> own == column))
        .forEach(column -> further.add(header.get(column), ""));
    return further.doubt(List.of()).stream().toList();
  }

  /**
   * The further cells are a gap, two colours that exclude each other, or none. Only recolouring
   * needs this call.
   */
  public void addConflict(
      String first, String second, List<String> further, @Nullable String modulus) {
    conflicts.add(new Conflict(first, second, further, modulus));
  }

  /** The further cells are those of the columns that the options name. */
  public void addVertex(
      String vertex, String start, String target, String allowed, List<String> further) {
    entries.add(
        new PlanTable.Entry(
            vertex,
            start.strip(),
            target.strip(),
            allowed.strip(),
            further.stream().map(String::strip).toList(),
            place,
            0));
  }

  /** Throws {@link BadInput}. */
  public NamedInstance on(NamedGraph graph, Rule rule) {
    return on(conflictsOn(graph), rule);
  }

  /** Takes the conflicts from elsewhere, such as a graph that many plans share. */
  public NamedInstance on(Conflicts graph, Rule rule) {
    if (entries.isEmpty()) {
      throw new BadInput(place, 0, "the plan has no vertices");
    }
    return PlanTable.instanceOf(entries, graph, rule);
  }

  public Conflicts conflictsOn(NamedGraph graph) {
    ConflictsBuilder builder = new ConflictsBuilder(graph);
    for (Conflict conflict : conflicts) {
      int first = graph.ids().indexOf(conflict.first);
      int second = graph.ids().indexOf(conflict.second);
      if (first != second) {
        builder.add(first, second, conflict.further, conflict.modulus, place, 0);
      }
    }
    return builder.build();
  }
}
