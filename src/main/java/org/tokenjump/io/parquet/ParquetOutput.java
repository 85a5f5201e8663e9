package org.tokenjump.io.parquet;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.table.Field;

/** Writes a flat table as Parquet, to a stream. */
public final class ParquetOutput implements AutoCloseable {
  private static final int DECIMAL_BYTES = 16;

  private final List<Field> fields;
  private final MessageType schema;
  private final ParquetWriter<Group> writer;

  /** Closing this leaves the stream open. */
  public ParquetOutput(List<Field> fields, OutputStream out) throws IOException {
    this.fields = fields;
    this.schema = new MessageType("tokenjump", fields.stream().map(ParquetOutput::typeOf).toList());
    this.writer =
        ExampleParquetWriter.builder(new Target(out))
            .withType(schema)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .build();
  }

  public void write(List<? extends @Nullable Object> cells) {
    Group row = new SimpleGroup(schema);
    for (int i = 0; i < fields.size(); i++) {
      Object value = cells.get(i);
      if (value != null) {
        switch (fields.get(i).type()) {
          case TEXT -> row.add(i, (String) value);
          case INTEGER -> row.add(i, (long) (Long) value);
          case DECIMAL -> row.add(i, bytesOf((BigInteger) value));
          case TRUTH -> row.add(i, (boolean) (Boolean) value);
        }
      }
    }
    try {
      writer.write(row);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }

  private static Type typeOf(Field field) {
    return switch (field.type()) {
      case TEXT ->
          Types.optional(PrimitiveTypeName.BINARY)
              .as(LogicalTypeAnnotation.stringType())
              .named(field.name());
      case INTEGER -> Types.optional(PrimitiveTypeName.INT64).named(field.name());
      case DECIMAL ->
          Types.optional(PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY)
              .length(DECIMAL_BYTES)
              .as(LogicalTypeAnnotation.decimalType(0, Field.MOST_DIGITS))
              .named(field.name());
      case TRUTH -> Types.optional(PrimitiveTypeName.BOOLEAN).named(field.name());
    };
  }

  private static Binary bytesOf(BigInteger value) {
    byte[] own = value.toByteArray();
    byte[] padded = new byte[DECIMAL_BYTES];
    Arrays.fill(padded, (byte) (value.signum() < 0 ? -1 : 0));
    System.arraycopy(own, 0, padded, DECIMAL_BYTES - own.length, own.length);
    return Binary.fromConstantByteArray(padded);
  }

  private static final class Target extends PositionOutputStream implements OutputFile {
    private final OutputStream out;
    private long position;

    Target(OutputStream out) {
      this.out = out;
    }

    @Override
    public long getPos() {
      return position;
    }

    @Override
    public void write(int value) throws IOException {
      out.write(value);
      position++;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
      position += length;
    }

    @Override
    public PositionOutputStream create(long blockSize) {
      return this;
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return this;
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
