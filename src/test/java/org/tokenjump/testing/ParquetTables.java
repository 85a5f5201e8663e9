package org.tokenjump.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroupFactory;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;

/** Parquet files in memory, with a row group for every two rows. */
public final class ParquetTables {
  /** A new one would parse Hadoop's defaults for each file. */
  private static final Configuration CONFIGURATION = new Configuration();

  private ParquetTables() {}

  /** Takes the names of the columns between spaces. A row may have values to spare. */
  public static Bytes ofIntegers(String columns, Map<String, String> metadata, long[][] rows)
      throws IOException {
    String[] names = columns.split(" ");
    return of(
        Arrays.stream(names)
            .map(name -> "required int64 " + name + ";")
            .collect(Collectors.joining()),
        metadata,
        rows.length,
        (row, i) ->
            IntStream.range(0, names.length)
                .forEach(column -> row.append(names[column], rows[i][column])));
  }

  public static Bytes of(
      String fields, Map<String, String> metadata, int rows, ObjIntConsumer<Group> fill)
      throws IOException {
    MessageType schema = MessageTypeParser.parseMessageType("message m { " + fields + " }");
    Path file = Files.createTempDirectory("parquet").resolve("g.parquet");
    try (ParquetWriter<Group> out =
        ExampleParquetWriter.builder(new LocalOutputFile(file))
            .withConf(CONFIGURATION)
            .withPageSize(1 << 12)
            .withDictionaryPageSize(1 << 12)
            .withType(schema)
            .withExtraMetaData(metadata)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupRowCountLimit(2)
            .build()) {
      for (int i = 0; i < rows; i++) {
        Group row = new SimpleGroupFactory(schema).newGroup();
        fill.accept(row, i);
        out.write(row);
      }
    }
    Bytes bytes = new Bytes("g.parquet", Files.readAllBytes(file));
    Files.delete(file);
    Files.delete(file.getParent());
    return bytes;
  }
}
