package org.tokenjump.io.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.Location;
import org.tokenjump.io.text.NonValues;
import org.tokenjump.io.text.Numbers;
import org.tokenjump.io.text.OddNames;
import org.tokenjump.model.GraphBuilder;
import org.tokenjump.model.Text;

/**
 * Collects a graph whose vertices come by name. If all the names are plain integers, they are its
 * ids.
 */
public final class NamesBuilder {
  /** A name takes about as much memory as so many numbered vertices. */
  static final int WEIGHT = 4;

  private final String file;
  private final EdgeAttributes attributes;
  private final Object2IntOpenHashMap<String> index = new Object2IntOpenHashMap<>();
  private final List<String> names = new ArrayList<>();
  private final LongArrayList firstLines = new LongArrayList();
  private final IntArrayList ends = new IntArrayList();
  private final EdgeTally tally = new EdgeTally();
  private long characters;

  public NamesBuilder(String file) {
    this(file, EdgeAttributes.ignored());
  }

  NamesBuilder(String file, EdgeAttributes attributes) {
    this.file = file;
    this.attributes = attributes;
    index.defaultReturnValue(-1);
  }

  public static boolean isName(String text) {
    return !text.isEmpty()
        && text.length() <= InputLimits.ID_LENGTH
        && text.codePoints()
            .noneMatch(
                c ->
                    c == '\n'
                        || c == '\r'
                        || c == 0
                        || Character.getType(c) == Character.SURROGATE);
  }

  int size() {
    return names.size();
  }

  boolean has(String name) {
    return index.containsKey(name);
  }

  /** The vertex of this name, which is made if it is new. They count from 0, in that order. */
  public int vertex(String name, long line) {
    int vertex = index.getInt(name);
    if (vertex >= 0) {
      return vertex;
    }
    NonValues.refuseError(name, file, line);
    if (!isName(name)) {
      throw new BadInput(
          file,
          line,
          Text.excerpt(name)
              + " cannot name a vertex: a name is one line of 1 to "
              + InputLimits.ID_LENGTH
              + " characters");
    }
    index.put(name, names.size());
    names.add(name);
    firstLines.add(line);
    characters += name.length();
    checkRoom();
    return names.size() - 1;
  }

  String name(int vertex) {
    return names.get(vertex);
  }

  /** The line on which a vertex was first named. */
  long lineOf(int vertex) {
    return firstLines.getLong(vertex);
  }

  public void edge(String first, String second, long line) {
    edge(vertex(first, line), vertex(second, line), line);
  }

  void edge(String source, String target, Map<String, String> values, long line) {
    int first = vertex(source, line);
    int second = vertex(target, line);
    edge(first, second, line);
    attributes.add(first, second, values, line);
  }

  void edge(int first, int second, long line) {
    tally.count(first, second, line);
    ends.add(first);
    ends.add(second);
    checkRoom();
  }

  EdgeTally tally() {
    return tally;
  }

  public NamedGraph build(List<String> warnings) {
    return build(warnings, name -> true);
  }

  /** Builds the graph without the names that fail the test, which must have no edges. */
  NamedGraph build(List<String> warnings, Predicate<String> isVertex) {
    String[] kept = names.stream().filter(isVertex).toArray(String[]::new);
    boolean integers =
        Arrays.stream(kept)
            .allMatch(
                name ->
                    Numbers.whole(name).stream().anyMatch(id -> Long.toString(id).equals(name)));
    VertexIds ids =
        integers
            ? new VertexIds.Sparse(
                Arrays.stream(kept).mapToLong(Long::parseLong).sorted().toArray())
            : VertexIds.Named.of(Arrays.stream(kept).sorted().toArray(String[]::new));
    int[] position = new int[names.size()];
    IntStream.range(0, kept.length)
        .forEach(vertex -> position[index.getInt(ids.label(vertex))] = vertex);
    attributes.renumber(position);
    GraphBuilder builder = new GraphBuilder();
    for (int i = 0; i < ends.size(); i += 2) {
      builder.add(position[ends.getInt(i)], position[ends.getInt(i + 1)]);
    }
    List<String> own = tally.warnings(file);
    if (!integers) {
      own.addAll(
          new OddNames("vertex", "vertices", names, vertex -> new Location(file, lineOf(vertex)))
              .warnings(vertex -> 1));
    }
    return new NamedGraph(builder.build(kept.length), ids, null, own).withWarnings(warnings);
  }

  private void checkRoom() {
    InputLimits.checkFitsInMemory(
        file, (long) WEIGHT * names.size() + characters / 24, tally.edges);
  }
}
