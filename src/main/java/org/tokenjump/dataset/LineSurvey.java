package org.tokenjump.dataset;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.instance.InstanceRows;
import org.tokenjump.storage.Storage;

/**
 * A quick pass over the files of JSON Lines and Parquet, which numbers their lines or rows, cuts
 * them into units and finds repeated ids by a shuffle. The driver receives the units and the
 * repeats, and nothing for each line.
 */
public final class LineSurvey {
  private static final long SPLIT_BYTES = 32L << 20;
  private static final int FEWEST_LINES = 32;
  private static final int MOST_LINES = 20_000;
  private static final long MOST_BYTES = 8L << 20;

  /** Parquet holds about so many times the instances that JSON of its size does. */
  private static final int PARQUET_PACKING = 8;

  /** A range of a file. */
  public record LineRange(int index, WorkUnit.JsonFile json, long begin) implements Serializable {}

  /** Line numbers count from the beginning of the split. */
  private record Position(int split, long line) implements Serializable, Comparable<Position> {
    @Override
    public int compareTo(Position other) {
      return split != other.split
          ? Integer.compare(split, other.split)
          : Long.compare(line, other.line);
    }
  }

  private record Chunk(long offset, long reread, long firstLine, int size)
      implements Serializable {}

  /** What one step hands to the next. */
  public sealed interface Finding extends Serializable {}

  private record Layout(int split, List<Chunk> chunks, long lines, @Nullable BadInput fault)
      implements Finding {}

  /** The ids of a split that fall in one bucket, end to end, as a million strings would be slow. */
  private record Ids(int split, StringBuilder text, IntArrayList ends, LongArrayList lines)
      implements Finding {
    Ids(int split) {
      this(split, new StringBuilder(), new IntArrayList(), new LongArrayList());
    }
  }

  /** A repeated id: {@code first} is null if a token file has it. */
  private record Repeat(String id, Position place, @Nullable Position first) implements Finding {}

  private LineSurvey() {}

  public static List<LineRange> splitsOf(Catalog catalog) {
    List<LineRange> splits = new ArrayList<>();
    for (WorkUnit.JsonFile json : catalog.jsonFiles) {
      for (long begin = 0; begin < json.file().size(); begin += SPLIT_BYTES) {
        splits.add(new LineRange(splits.size(), json, begin));
      }
    }
    return splits;
  }

  /** Enough that one task can hold the ids of each. */
  public static int bucketsOf(Catalog catalog) {
    long bytes =
        catalog.jsonFiles.stream()
            .mapToLong(json -> json.file().size() * (json.isParquet() ? PARQUET_PACKING : 1))
            .sum();
    return (int) Math.min(4096, 1 + bytes / SPLIT_BYTES);
  }

  /** The first step, for each split: what it holds, by bucket. */
  public static List<Map.Entry<Integer, Finding>> scan(
      LineRange split, int buckets, Storage storage) {
    List<Chunk> chunks = new ArrayList<>();
    Map<Integer, Ids> ids = new HashMap<>();
    long lineCount = 0;
    BadInput fault = null;
    try (InstanceRows lines =
        split.json().range(storage, split.begin(), split.begin() + SPLIT_BYTES)) {
      while (lines.next()) {
        extend(chunks, lines, split.begin() > 0);
        Optional<String> id = lines.id().map(split.json().prefix()::concat);
        if (id.isPresent()) {
          int key = Math.floorMod(id.get().hashCode(), buckets);
          Ids bucket = ids.computeIfAbsent(key, unused -> new Ids(split.index()));
          bucket.ends().add(bucket.text().append(id.get()).length());
          bucket.lines().add(lines.number());
        }
      }
      lineCount = lines.number();
    } catch (BadInput unreadable) {
      fault = unreadable;
    }
    List<Map.Entry<Integer, Finding>> findings = new ArrayList<>();
    findings.add(Map.entry(0, new Layout(split.index(), chunks, lineCount, fault)));
    ids.forEach((bucket, found) -> findings.add(Map.entry(bucket, found)));
    return findings;
  }

  /**
   * Units grow along a file, so that a short one still spreads over the cores. In a file that
   * cannot be split they keep growing, because each has to unpack all that lies before it.
   */
  private static void extend(List<Chunk> chunks, InstanceRows line, boolean farIn) {
    if (!chunks.isEmpty()) {
      Chunk last = chunks.get(chunks.size() - 1);
      long most =
          farIn ? MOST_LINES : Math.max(FEWEST_LINES, Math.min(MOST_LINES, last.firstLine() / 2));
      long bytes = line.offset() - last.offset();
      if ((last.size() < most && bytes < MOST_BYTES)
          || bytes < Math.min(last.reread(), line.reread()) / 16) {
        chunks.set(
            chunks.size() - 1,
            new Chunk(last.offset(), last.reread(), last.firstLine(), last.size() + 1));
        return;
      }
    }
    chunks.add(new Chunk(line.offset(), line.reread(), line.number(), 1));
  }

  /** The second step, for each bucket. */
  public static Iterator<Finding> findRepeats(Iterator<Finding> scanned, Set<String> taken) {
    List<Finding> findings = new ArrayList<>();
    List<Ids> all = new ArrayList<>();
    scanned.forEachRemaining(
        finding -> {
          if (finding instanceof Ids ids) {
            all.add(ids);
          } else {
            findings.add(finding);
          }
        });
    all.sort(Comparator.comparingInt(Ids::split));
    Map<String, Position> firstUse = new HashMap<>();
    for (Ids ids : all) {
      for (int i = 0; i < ids.ends().size(); i++) {
        String id =
            ids.text().substring(i == 0 ? 0 : ids.ends().getInt(i - 1), ids.ends().getInt(i));
        Position place = new Position(ids.split(), ids.lines().getLong(i));
        Position first = taken.contains(id) ? null : firstUse.putIfAbsent(id, place);
        if (first != null || taken.contains(id)) {
          findings.add(new Repeat(id, place, first));
        }
      }
    }
    return findings.iterator();
  }

  /** The last step, on the driver. */
  public static List<WorkUnit> assemble(
      List<LineRange> splits, List<Finding> findings, Catalog catalog) {
    Layout[] layouts = new Layout[splits.size()];
    findings.stream()
        .filter(Layout.class::isInstance)
        .map(Layout.class::cast)
        .forEach(layout -> layouts[layout.split()] = layout);
    long[] linesBefore = new long[layouts.length];
    Arrays.setAll(
        linesBefore,
        i -> splits.get(i).begin() == 0 ? 0 : linesBefore[i - 1] + layouts[i - 1].lines());
    TreeMap<Position, String> repeats = new TreeMap<>();
    for (Finding finding : findings) {
      if (finding instanceof Repeat repeat) {
        Position first = repeat.first();
        repeats.put(
            repeat.place(),
            first == null
                ? requireNonNull(catalog.placeOfId.get(repeat.id()))
                : Storage.display(splits.get(first.split()).json().file().path())
                    + ":"
                    + (linesBefore[first.split()] + first.line()));
      }
    }
    List<WorkUnit> units = new ArrayList<>();
    for (LineRange split : splits) {
      int index = split.index();
      WorkUnit.JsonFile file = split.json();
      List<Chunk> chunks = layouts[index].chunks();
      for (int i = 0; i < chunks.size(); i++) {
        Chunk chunk = chunks.get(i);
        Map<Long, String> own = new HashMap<>();
        long end = i + 1 < chunks.size() ? chunks.get(i + 1).firstLine() : Long.MAX_VALUE;
        repeats
            .subMap(new Position(index, chunk.firstLine()), new Position(index, end))
            .forEach((place, first) -> own.put(linesBefore[index] + place.line(), first));
        long firstLine = linesBefore[index] + chunk.firstLine();
        units.add(new WorkUnit.Lines(file, chunk.offset(), firstLine, chunk.size(), own));
      }
      BadInput fault = layouts[index].fault();
      // The ranges of a file that does not open all have the same fault.
      if (fault != null && !(split.begin() > 0 && chunks.isEmpty() && file.isParquet())) {
        long line = linesBefore[index] + fault.line();
        String id = file.prefix() + file.placeOf(line);
        units.add(
            new WorkUnit.Rejected(id, Storage.display(file.file().path()), line, fault.fault()));
      }
    }
    return units;
  }
}
