package org.tokenjump.io.instance;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.parquet.NestedRows;
import org.tokenjump.io.text.LineReader;

/**
 * The instances in the rows of a Parquet file. Its offsets count rows. Only the ids are read until
 * an instance is asked for.
 */
public final class ParquetInstances implements InstanceRows {
  private final ByteSource file;
  private final PartitionValues partition;
  private final NestedRows ids;
  private final long end;
  private final long firstNumber;
  private final long first;
  private @Nullable NestedRows whole;
  private long row;

  private ParquetInstances(
      ByteSource file,
      PartitionValues partition,
      NestedRows ids,
      NestedRows.Span rows,
      long firstNumber) {
    this.file = file;
    this.partition = partition;
    this.ids = ids;
    this.first = rows.first();
    this.end = rows.end();
    this.firstNumber = firstNumber;
    this.row = first - 1;
  }

  /** Whether the columns of a file are those of instances. */
  public static boolean areIn(ByteSource file) {
    try (NestedRows rows = new NestedRows(file, JsonHead::fieldOf, field -> true)) {
      return JsonHead.areOfInstances(rows.names());
    }
  }

  /** Opens the row groups that begin in a range of bytes. Their rows are numbered from 1. */
  public static InstanceRows range(
      ByteSource file, PartitionValues partition, long begin, long stop) {
    NestedRows ids = idsOf(file);
    return new ParquetInstances(file, partition, ids, ids.rowsIn(begin, stop), 1);
  }

  public static InstanceRows at(
      ByteSource file, PartitionValues partition, long offset, long number, int count) {
    return new ParquetInstances(
        file, partition, idsOf(file), new NestedRows.Span(offset, offset + count), number);
  }

  private static NestedRows idsOf(ByteSource file) {
    return new NestedRows(file, JsonHead::fieldOf, "id"::equals);
  }

  @Override
  public boolean next() {
    if (row + 1 >= end) {
      return false;
    }
    row++;
    return true;
  }

  @Override
  public long number() {
    return firstNumber + row - first;
  }

  @Override
  public long offset() {
    return row;
  }

  @Override
  public long reread() {
    return ids.rowsToSkipFor(row);
  }

  @Override
  public Optional<String> id() {
    try {
      return JsonHead.idOf(lineOf(ids)).or(partition::id);
    } catch (BadInput reportedWithTheInstance) {
      return Optional.empty();
    }
  }

  @Override
  public LineReader line() {
    whole = whole == null ? new NestedRows(file, JsonHead::fieldOf, field -> true) : whole;
    return partition.addTo(lineOf(whole));
  }

  private LineReader lineOf(NestedRows columns) {
    return LineReader.single(file.name(), row + 1, columns.jsonOf(row, end));
  }

  @Override
  public void close() {
    ids.close();
    if (whole != null) {
      whole.close();
    }
  }
}
