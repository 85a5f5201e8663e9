package org.tokenjump.spark.input;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.spark.HashPartitioner;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.JsonInstance;
import org.tokenjump.io.LineReader;
import org.tokenjump.spark.runtime.Parcel;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.spark.storage.SourceFile;
import org.tokenjump.spark.storage.Storage;
import scala.Tuple2;

/**
 * A quick pass over the JSON Lines files, which numbers their lines, cuts them into units and finds
 * repeated ids by a shuffle. The driver receives the units and the repeats, and nothing for each
 * line.
 */
final class Census {
  private static final long SPLIT_BYTES = 32L << 20;
  private static final int FEWEST_LINES = 32;
  private static final int MOST_LINES = 20_000;
  private static final long MOST_BYTES = 8L << 20;

  private record Split(int index, Catalog.JsonFile json, long begin) implements Serializable {}

  /** Line numbers count from the beginning of the split. */
  private record Place(int split, long line) implements Serializable, Comparable<Place> {
    @Override
    public int compareTo(Place other) {
      return split != other.split
          ? Integer.compare(split, other.split)
          : Long.compare(line, other.line);
    }
  }

  private record Chunk(long offset, long firstLine, int size) implements Serializable {}

  private sealed interface Finding extends Serializable {}

  private record Layout(int split, List<Chunk> chunks, long lines, @Nullable BadInput fault)
      implements Finding {}

  /** The ids of a split that fall in one bucket, end to end, as a million strings would be slow. */
  private record Ids(int split, StringBuilder text, IntArrayList ends, LongArrayList lines)
      implements Finding {}

  /** A repeated id: {@code first} is null if a token file has it. */
  private record Repeat(String id, Place place, @Nullable Place first) implements Finding {}

  private Census() {}

  static List<WorkUnit> unitsOf(Catalog catalog, Session session) {
    List<Split> splits = new ArrayList<>();
    long bytes = 0;
    for (Catalog.JsonFile json : catalog.jsonFiles) {
      bytes += json.file().size();
      for (long begin = 0; begin < json.file().size(); begin += SPLIT_BYTES) {
        splits.add(new Split(splits.size(), json, begin));
      }
    }
    if (splits.isEmpty()) {
      return List.of();
    }
    int buckets = (int) Math.min(4096, 1 + bytes / SPLIT_BYTES);
    Storage storage = session.storage();
    Set<String> taken = new HashSet<>(catalog.tokenFileIds());
    List<Finding> findings =
        Session.collect(
            Session.spread(session.spark(), splits)
                .flatMapToPair(split -> scan(split, buckets, storage))
                .partitionBy(new HashPartitioner(buckets))
                .values()
                .mapPartitions(parcels -> findRepeats(parcels, taken)));
    return assemble(splits, findings, catalog);
  }

  private static Iterator<Tuple2<Integer, Parcel<Finding>>> scan(
      Split split, int buckets, Storage storage) {
    List<Chunk> chunks = new ArrayList<>();
    Map<Integer, Ids> ids = new HashMap<>();
    long lineCount = 0;
    BadInput fault = null;
    try (LineReader lines =
        LineReader.range(
            storage.source(split.json().file().path()),
            split.begin(),
            split.begin() + SPLIT_BYTES)) {
      while (lines.next()) {
        extend(chunks, lines, split.begin() > 0);
        JsonInstance.idOf(lines)
            .map(split.json().prefix()::concat)
            .ifPresent(
                id -> {
                  Ids bucket =
                      ids.computeIfAbsent(
                          Math.floorMod(id.hashCode(), buckets),
                          unused ->
                              new Ids(
                                  split.index(),
                                  new StringBuilder(),
                                  new IntArrayList(),
                                  new LongArrayList()));
                  bucket.ends().add(bucket.text().append(id).length());
                  bucket.lines().add(lines.number());
                });
      }
      lineCount = lines.number();
    } catch (BadInput unreadable) {
      fault = unreadable;
    }
    List<Tuple2<Integer, Parcel<Finding>>> findings = new ArrayList<>();
    findings.add(
        new Tuple2<>(0, new Parcel<>(new Layout(split.index(), chunks, lineCount, fault))));
    ids.forEach((bucket, found) -> findings.add(new Tuple2<>(bucket, new Parcel<>(found))));
    return findings.iterator();
  }

  /**
   * Units grow along a file, so that a short one still spreads over the cores. In a file that
   * cannot be split they keep growing, because each has to unpack all that lies before it.
   */
  private static void extend(List<Chunk> chunks, LineReader line, boolean farIn) {
    if (!chunks.isEmpty()) {
      Chunk last = chunks.get(chunks.size() - 1);
      long most =
          farIn ? MOST_LINES : Math.max(FEWEST_LINES, Math.min(MOST_LINES, last.firstLine() / 2));
      long bytes = line.offset() - last.offset();
      if ((last.size() < most && bytes < MOST_BYTES)
          || (!line.splittable() && bytes < last.offset() / 16)) {
        chunks.set(chunks.size() - 1, new Chunk(last.offset(), last.firstLine(), last.size() + 1));
        return;
      }
    }
    chunks.add(new Chunk(line.offset(), line.number(), 1));
  }

  private static Iterator<Finding> findRepeats(
      Iterator<Parcel<Finding>> parcels, Set<String> taken) {
    List<Finding> findings = new ArrayList<>();
    List<Ids> all = new ArrayList<>();
    parcels.forEachRemaining(
        parcel -> {
          if (parcel.content() instanceof Ids ids) {
            all.add(ids);
          } else {
            findings.add(parcel.content());
          }
        });
    all.sort(Comparator.comparingInt(Ids::split));
    Map<String, Place> firstUse = new HashMap<>();
    for (Ids ids : all) {
      for (int i = 0; i < ids.ends().size(); i++) {
        String id =
            ids.text().substring(i == 0 ? 0 : ids.ends().getInt(i - 1), ids.ends().getInt(i));
        Place place = new Place(ids.split(), ids.lines().getLong(i));
        Place first = taken.contains(id) ? null : firstUse.putIfAbsent(id, place);
        if (first != null || taken.contains(id)) {
          findings.add(new Repeat(id, place, first));
        }
      }
    }
    return findings.iterator();
  }

  private static List<WorkUnit> assemble(
      List<Split> splits, List<Finding> findings, Catalog catalog) {
    Layout[] layouts = new Layout[splits.size()];
    findings.stream()
        .filter(Layout.class::isInstance)
        .map(Layout.class::cast)
        .forEach(layout -> layouts[layout.split()] = layout);
    long[] linesBefore = new long[layouts.length];
    Arrays.setAll(
        linesBefore,
        i -> splits.get(i).begin() == 0 ? 0 : linesBefore[i - 1] + layouts[i - 1].lines());
    TreeMap<Place, String> repeats = new TreeMap<>();
    for (Finding finding : findings) {
      if (finding instanceof Repeat repeat) {
        Place first = repeat.first();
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
    for (Split split : splits) {
      int index = split.index();
      SourceFile file = split.json().file();
      List<Chunk> chunks = layouts[index].chunks();
      for (int i = 0; i < chunks.size(); i++) {
        Chunk chunk = chunks.get(i);
        Map<Long, String> own = new HashMap<>();
        repeats
            .subMap(
                new Place(index, chunk.firstLine()),
                new Place(
                    index, i + 1 < chunks.size() ? chunks.get(i + 1).firstLine() : Long.MAX_VALUE))
            .forEach((place, first) -> own.put(linesBefore[index] + place.line(), first));
        units.add(
            new WorkUnit.Lines(
                file.path(),
                split.json().prefix(),
                chunk.offset(),
                linesBefore[index] + chunk.firstLine(),
                chunk.size(),
                own));
      }
      BadInput fault = layouts[index].fault();
      if (fault != null) {
        long line = linesBefore[index] + fault.line();
        units.add(
            new WorkUnit.Rejected(
                split.json().prefix() + file.name() + ":" + line,
                Storage.display(file.path()),
                line,
                fault.fault()));
      }
    }
    return units;
  }
}
