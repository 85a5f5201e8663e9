package org.tokenjump.io.parquet;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.internal.column.columnindex.OffsetIndex;
import org.apache.parquet.internal.filter2.columnindex.RowRanges;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.InputLimits;
import org.tokenjump.io.text.Json;

/**
 * Reads rows of a Parquet file as JSON objects, with their lists, maps and structs. Where the file
 * has an index of its pages, as Spark's files do, only the pages of the wanted rows are read. Every
 * failure is a {@link BadInput}, whose line is the number of its row.
 */
public final class NestedRows implements AutoCloseable {
  /** The rows from the first up to the end, counted from 0. */
  public record Span(long first, long end) {}

  /** Keeps no more than the longest line that is allowed. */
  private static final class Line extends ByteArrayOutputStream {
    boolean isTooLong;

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
      isTooLong |= count + (long) length > InputLimits.LINE_BYTES;
      super.write(bytes, offset, isTooLong ? 0 : length);
    }
  }

  private final String name;
  private final long size;
  private final ParquetFileReader reader;
  private final List<BlockMetaData> groups;
  private final MessageType chosen;
  private final List<String> names;

  /** This has the first row of each group, and then the number of all rows. */
  private final long[] firstRows;

  private final boolean[] hasIndex;
  private final Line line = new Line();
  private Span loaded = new Span(0, 0);
  private long position;
  private @Nullable NestedValue value;
  private @Nullable JsonGenerator out;

  /** Once the pages that are loaded have failed, no later row of theirs can be trusted. */
  private @Nullable Exception failure;

  /**
   * Opens a file.
   *
   * @param fieldOf gives the field for a column, which is one of those listed
   * @param isWanted tells the fields that are read
   */
  public NestedRows(
      ByteSource file,
      BiFunction<String, List<String>, String> fieldOf,
      Predicate<String> isWanted) {
    name = file.name();
    try {
      size = file.size();
      reader = ParquetFiles.open(file, 0, Long.MAX_VALUE);
      List<Type> all = reader.getFileMetaData().getSchema().getFields();
      List<String> columns = all.stream().map(Type::getName).toList();
      chosen =
          new MessageType(
              "row",
              all.stream()
                  .filter(column -> isWanted.test(fieldOf.apply(column.getName(), columns)))
                  .toList());
      names =
          chosen.getFields().stream()
              .map(column -> fieldOf.apply(column.getName(), columns))
              .toList();
      reader.setRequestedSchema(chosen);
      groups = reader.getRowGroups();
      firstRows = new long[groups.size() + 1];
      hasIndex = new boolean[groups.size()];
      for (int group = 0; group < groups.size(); group++) {
        long rows = groups.get(group).getRowCount();
        firstRows[group + 1] = Math.addExact(firstRows[group], rows);
        if (rows < 0 || firstRows[group + 1] / InputLimits.UNPACKED_RATIO > size) {
          throw new IOException("it declares " + rows + " rows in a group");
        }
        hasIndex[group] =
            groups.get(group).getColumns().stream()
                .allMatch(column -> column.getOffsetIndexReference() != null);
      }
    } catch (IOException | RuntimeException damage) {
      throw ParquetFiles.meaningOf(damage, name, 1);
    }
  }

  public List<String> names() {
    return names;
  }

  /** Returns the rows of the groups that begin in a range of bytes. */
  public Span rowsIn(long begin, long stop) {
    LongUnaryOperator firstFrom =
        offset ->
            firstRows[
                (int)
                    groups.stream()
                        .takeWhile(
                            group ->
                                offset >= size || (offset > 0 && group.getStartingPos() < offset))
                        .count()];
    return new Span(firstFrom.applyAsLong(begin), firstFrom.applyAsLong(stop));
  }

  /** Returns how many rows must be passed over to begin at this one. */
  public long rowsToSkipFor(long row) {
    int group = groupOf(row);
    return hasIndex[group] ? 0 : row - firstRows[group];
  }

  /** Returns a row. Later calls will ask for later rows, before the given end. */
  public byte[] jsonOf(long row, long end) {
    if (names.isEmpty()) {
      return new byte[] {'{', '}'};
    }
    try {
      if (row < position || row >= loaded.end) {
        load(row, end);
      }
      if (failure == null) {
        return read(row);
      }
    } catch (BadInput ofThisRow) {
      throw ofThisRow;
    } catch (IOException | RuntimeException damage) {
      failure = damage;
    }
    throw ParquetFiles.meaningOf(requireNonNull(failure), name, row + 1);
  }

  private byte[] read(long row) throws IOException {
    NestedValue rows = requireNonNull(value);
    for (; position < row; position++) {
      rows.skipRow();
    }
    line.reset();
    line.isTooLong = false;
    rows.write(requireNonNull(out));
    requireNonNull(out).flush();
    position++;
    if (line.isTooLong) {
      throw new BadInput(
          name,
          row + 1,
          "as JSON the row is longer than "
              + (InputLimits.LINE_BYTES >> 20)
              + " MiB, which is the limit");
    }
    return line.toByteArray();
  }

  private void load(long row, long end) throws IOException {
    int group = groupOf(row);
    long base = firstRows[group];
    long count = firstRows[group + 1] - base;
    loaded =
        new Span(
            hasIndex[group] ? row : base,
            hasIndex[group] ? Math.min(end, base + count) : base + count);
    position = loaded.first;
    failure = null;
    PageReadStore pages =
        hasIndex[group]
            ? reader.readFilteredRowGroup(
                group, rangeOf(new Span(row - base, loaded.end - base), count))
            : reader.readRowGroup(group);
    var store = ParquetFiles.columnsIn(pages, chosen, reader);
    value =
        NestedValue.ofRow(
            chosen, names, chosen.getColumns().stream().map(store::getColumnReader).toList());
    out = Json.MAPPER.getFactory().createGenerator(line).setRootValueSeparator(null);
  }

  /** The library makes ranges only of pages, so these rows pose as one. */
  private static RowRanges rangeOf(Span rows, long all) {
    OffsetIndex onePage =
        new OffsetIndex() {
          @Override
          public int getPageCount() {
            return 1;
          }

          @Override
          public long getOffset(int page) {
            return 0;
          }

          @Override
          public int getCompressedPageSize(int page) {
            return 0;
          }

          @Override
          public long getFirstRowIndex(int page) {
            return rows.first;
          }
        };
    // One more row keeps the library's test for the end of a range away from the last that is read.
    return RowRanges.create(Math.min(all, rows.end + 1), IntStream.of(0).iterator(), onePage);
  }

  private int groupOf(long row) {
    int found = Arrays.binarySearch(firstRows, row);
    int group = found < 0 ? -found - 2 : found;
    while (firstRows[group + 1] <= row) {
      group++;
    }
    return group;
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException damage) {
      throw ParquetFiles.meaningOf(damage, name, position);
    }
  }
}
