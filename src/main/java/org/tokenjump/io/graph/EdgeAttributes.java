package org.tokenjump.io.graph;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.FileAccount;
import org.tokenjump.io.table.Columns;
import org.tokenjump.io.table.EdgeColumns;
import org.tokenjump.io.table.Header;

/**
 * What a file that is no table says of each edge besides its ends. Every reader hands all of it in,
 * so that this class alone decides what is a gap and what is passed over.
 */
final class EdgeAttributes {
  /** A value without a name goes by its position after the two ends, as --columns has it. */
  private static final String UNNAMED = "3";

  private static final int MOST_NAMES = 100;

  private record Further(List<String> cells, @Nullable String modulus, long line) {}

  private final boolean hasColours;
  private final List<String> wanted;
  private final Set<String> names = new LinkedHashSet<>();
  private final IntArrayList ends = new IntArrayList();
  private final Int2ObjectOpenHashMap<Further> further = new Int2ObjectOpenHashMap<>();

  EdgeAttributes(boolean hasColours, @Nullable Columns stated) {
    this.hasColours = hasColours;
    this.wanted =
        stated == null || stated.further().isEmpty() ? List.of(EdgeColumns.GAP) : stated.further();
  }

  static EdgeAttributes ignored() {
    return new EdgeAttributes(false, null);
  }

  static Map<String, String> unnamed(String value) {
    return value.isEmpty() ? Map.of() : Map.of(UNNAMED, value);
  }

  /** A 1 changes nothing, whether it is a gap or a weight. */
  void addValue(int first, int second, String value, long line) {
    add(first, second, unnamed(value.equals("1") && !wanted.contains(UNNAMED) ? "" : value), line);
  }

  /** The ends are in the reader's own numbering. */
  void add(int first, int second, Map<String, String> attributes, long line) {
    if (names.size() < MOST_NAMES) {
      names.addAll(attributes.keySet());
    }
    if (!hasColours || first == second) {
      return;
    }
    List<String> cells = wanted.stream().map(name -> valueOf(name, attributes)).toList();
    String modulus = valueOf(EdgeColumns.MODULUS, attributes);
    if (cells.size() > 1 || !cells.get(0).isEmpty() || !modulus.isEmpty()) {
      further.put(ends.size(), new Further(cells, modulus.isEmpty() ? null : modulus, line));
    }
    ends.add(first);
    ends.add(second);
  }

  /** Turns the reader's numbers into those of the finished graph. */
  void renumber(int[] vertexOf) {
    for (int i = 0; i < ends.size(); i++) {
      ends.set(i, vertexOf[ends.getInt(i)]);
    }
  }

  /** An edge without a gap has the gap 1. */
  Conflicts on(NamedGraph named, String file, GraphFormat format) {
    if (!wanted.contains(EdgeColumns.GAP) && further.isEmpty()) {
      throw new BadInput(
          file,
          0,
          "--columns names "
              + Header.shown(wanted)
              + ", but the edges have "
              + (names.isEmpty() ? "nothing but their ends" : Header.shown(List.copyOf(names))));
    }
    ConflictsBuilder builder = new ConflictsBuilder(named);
    for (int at = 0; at < ends.size() && !further.isEmpty(); at += 2) {
      Further own = further.getOrDefault(at, new Further(List.of(), null, 0));
      builder.add(ends.getInt(at), ends.getInt(at + 1), own.cells, own.modulus, file, own.line);
    }
    List<String> passedOver =
        names.stream()
            .filter(
                name ->
                    further.isEmpty()
                        || (Header.find(wanted, name) < 0
                            && !Header.means(name, EdgeColumns.MODULUS)))
            .toList();
    return (further.isEmpty() ? Conflicts.of(named) : builder.build())
        .withWarnings(hasColours ? doubt(file, format, passedOver) : List.of())
        .accountedBy(
            new FileAccount(
                file,
                format.label(),
                EdgeColumns.rolesOf(further.isEmpty() ? List.of() : wanted),
                passedOver));
  }

  private List<String> doubt(String file, GraphFormat format, List<String> passedOver) {
    List<String> telling = passedOver.stream().filter(EdgeColumns::couldMatter).toList();
    if (telling.isEmpty()) {
      return List.of();
    }
    String words =
        telling.contains(UNNAMED)
            ? "the values of the edges are passed over; if they are gaps, give --graph-format "
                + format.label()
                + " --columns 1,2,3"
            : EdgeColumns.passedOver("attribute", telling, further.isEmpty());
    return List.of(BadInput.locate(file, 0, words));
  }

  private static String valueOf(String name, Map<String, String> attributes) {
    for (Map.Entry<String, String> attribute : attributes.entrySet()) {
      if (Header.means(attribute.getKey(), name)) {
        return attribute.getValue().strip();
      }
    }
    return "";
  }
}
