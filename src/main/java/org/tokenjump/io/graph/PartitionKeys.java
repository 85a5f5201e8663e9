package org.tokenjump.io.graph;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.parquet.ParquetRows;
import org.tokenjump.io.table.Columns;
import org.tokenjump.io.table.EndColumns;
import org.tokenjump.io.table.TableLayout;
import org.tokenjump.io.table.TableRow;
import org.tokenjump.io.table.TableSample;
import org.tokenjump.io.text.Head;
import org.tokenjump.io.text.Words;
import org.tokenjump.model.Text;

/**
 * Finds out whether a table is partitioned by one of its ends. Spark and Arrow then keep that end
 * in the names of the folders, and the parts alone hold another graph.
 */
final class PartitionKeys {
  private static final String OF_ENDS =
      "(?i)(src|dst|source|target|from|to|u|v|node|vertex)[_ ]?(id|\\d)?";
  private static final String HARMLESS =
      "(?i).*(date|day|week|month|year|hour|time|part|batch|bucket|shard|kind|type|version).*|dt|ds";
  private static final int PARTS_SAMPLED = 32;
  private static final int ROWS_SAMPLED = 200;

  /** The names of the columns, the two that would be read, and some of their values. */
  private record FirstRows(
      List<String> header, EndColumns ends, Set<String> sources, Set<String> targets) {}

  private PartitionKeys() {}

  /** Throws {@link BadInput} if it is, and returns a warning if that cannot be told. */
  static List<String> check(
      String folder, List<ByteSource> parts, int lead, boolean parquet, Reading reading) {
    Map<String, Set<String>> keys = keysOf(folder, parts);
    Columns stated = reading.columns();
    List<String> warnings = new ArrayList<>();
    keys.keySet().stream()
        .filter(
            key ->
                stated == null
                    ? key.matches(OF_ENDS)
                    : key.equals(stated.first()) || key.equals(stated.second()))
        .findFirst()
        .ifPresent(
            key -> {
              throw refusal(folder, key);
            });
    keys.keySet().removeIf(key -> key.matches(HARMLESS));
    if (stated != null || keys.isEmpty()) {
      return warnings;
    }
    List<ByteSource> some =
        IntStream.range(0, Math.min(PARTS_SAMPLED, parts.size()))
            .mapToObj(
                i ->
                    parts.get(
                        (lead + i * (parts.size() / Math.min(PARTS_SAMPLED, parts.size())))
                            % parts.size()))
            .toList();
    FirstRows sample = parquet ? ofParquet(some, folder, keys.keySet()) : ofText(some, reading);
    if (!sample.ends.namedIn(sample.header)) {
      keys.forEach(
          (key, values) -> {
            if (looksLikeAnEnd(key, values, sample)) {
              throw refusal(folder, key);
            }
            warnings.add(
                BadInput.locate(
                    folder,
                    0,
                    "the table is partitioned by "
                        + Text.excerpt(key)
                        + ", which is taken to be no end of an edge; name the ends with --columns U,V"));
          });
    }
    return warnings;
  }

  private static Map<String, Set<String>> keysOf(String folder, List<ByteSource> parts) {
    Map<String, Set<String>> keys = new TreeMap<>();
    for (ByteSource part : parts) {
      String below =
          part.name().startsWith(folder + "/")
              ? part.name().substring(folder.length(), part.name().lastIndexOf('/'))
              : "";
      for (String level : Words.split(below, "/")) {
        String[] pair = level.split("=", 2);
        if (pair.length == 2) {
          keys.computeIfAbsent(pair[0], key -> new HashSet<>()).add(pair[1]);
        }
      }
    }
    return keys;
  }

  /** By its name, or because the first column shares more values with it than with the second. */
  private static boolean looksLikeAnEnd(String key, Set<String> values, FirstRows sample) {
    List<String> names = Stream.concat(Stream.of(key), sample.header.stream()).toList();
    long withKey = sample.sources.stream().filter(values::contains).count();
    return EndColumns.isPaired(names, 0)
        || sample.targets.isEmpty()
        || (sample.ends.last() < sample.header.size()
            && EndColumns.isAttribute(sample.header.get(sample.ends.last())))
        || (2 * withKey >= sample.sources.size()
            && withKey > sample.sources.stream().filter(sample.targets::contains).count());
  }

  private static FirstRows ofText(List<ByteSource> parts, Reading reading) {
    TableLayout first =
        TableLayout.of(TableSample.of(Head.of(parts.get(0))), reading.aboutTables());
    FirstRows sample =
        new FirstRows(first.header(), first.ends(), new HashSet<>(), new HashSet<>());
    for (ByteSource part : parts) {
      TableSample rows = TableSample.of(Head.of(part));
      TableLayout layout = first.forPart(rows);
      for (TableRow row : layout.edgesIn(rows)) {
        sample.sources.add(layout.source(row));
        sample.targets.add(layout.target(row));
      }
    }
    sample.targets.remove("");
    return sample;
  }

  private static FirstRows ofParquet(List<ByteSource> parts, String folder, Set<String> keys) {
    List<String> header;
    try (ParquetRows first = new ParquetRows(parts.get(0), 0, 0)) {
      header = first.names();
    }
    if (header.size() < 2) {
      throw refusal(folder, keys.iterator().next());
    }
    ParquetEdges table = ParquetEdges.of(parts.get(0), null);
    FirstRows sample =
        new FirstRows(
            header,
            new EndColumns(header.indexOf(table.source()), header.indexOf(table.target()), false),
            new HashSet<>(),
            new HashSet<>());
    for (ByteSource part : sample.ends.namedIn(header) ? List.<ByteSource>of() : parts) {
      try (ParquetRows rows = new ParquetRows(part, 0, Long.MAX_VALUE)) {
        table.choose(rows, part);
        while (rows.row() < ROWS_SAMPLED && rows.next()) {
          sample.sources.add(rows.text(0));
          sample.targets.add(rows.text(1));
        }
      }
    }
    return sample;
  }

  private static BadInput refusal(String folder, String key) {
    return new BadInput(
        folder,
        0,
        "the table is partitioned by "
            + Text.excerpt(key)
            + ", so that end is missing from its parts; partition it by another column, or name the ends with --columns U,V");
  }
}
