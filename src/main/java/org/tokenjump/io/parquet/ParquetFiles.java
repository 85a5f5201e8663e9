package org.tokenjump.io.parquet;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.MessageType;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;

/** Opens Parquet files within our limits, and says what the library's failures mean. */
final class ParquetFiles {
  private static final Pattern MISSING_CODEC = Pattern.compile("(\\w+)Codec was not found");

  private ParquetFiles() {}

  /** Opens the row groups of a range of bytes. */
  static ParquetFileReader open(ByteSource file, long begin, long end) throws IOException {
    return ParquetFileReader.open(
        new SeekableSource(file),
        ParquetReadOptions.builder()
            .withRange(begin, end)
            .withAllocator(new BoundedAllocator(file.size()))
            .usePageChecksumVerification(true)
            .build());
  }

  /** Returns the readers for these columns of some pages. */
  static ColumnReadStoreImpl columnsIn(
      PageReadStore pages, MessageType chosen, ParquetFileReader reader) {
    return new ColumnReadStoreImpl(
        pages,
        new DummyRecordConverter(chosen).getRootConverter(),
        chosen,
        reader.getFileMetaData().getCreatedBy());
  }

  static RuntimeException meaningOf(Exception failure, String file, long row) {
    String said = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    Matcher codec = MISSING_CODEC.matcher(said);
    String cause =
        codec.find()
            ? "it is packed with "
                + codec.group(1)
                + ", which this Spark lacks; write it with Snappy, gzip or Zstandard"
            : "not valid Parquet; is it cut short? " + said;
    return BadInput.meaningOf(failure, () -> new BadInput(file, Math.max(1, row), cause));
  }
}
