package org.tokenjump.io.parquet;

import static java.util.Objects.requireNonNull;
import static org.tokenjump.io.parquet.ColumnKinds.is;
import static org.tokenjump.io.parquet.ColumnKinds.isInteger;
import static org.tokenjump.io.parquet.ColumnKinds.isText;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.text.Decoding;

/**
 * The rows of the row groups in a range of a Parquet file. A fault's line is the number of its row.
 */
public final class ParquetRows implements AutoCloseable {
  /** The example of a column that holds neither integers nor text. */
  public static final String OTHER = "0.5";

  private static final double LARGEST_EXACT = 0x1p53;

  private final String name;
  private final ParquetFileReader reader;
  private final MessageType schema;
  private ColumnReader[] columns = new ColumnReader[0];

  /** The stored columns, and then the range that pandas had for an index, if there is one. */
  private final List<Type> fields;

  private final PandasIndex index;
  private List<Type> selected = List.of();
  private MessageType chosen;
  private long rowInFile;
  private long leftInGroup;
  private long row;

  private interface ParquetCall<T> {
    T get() throws IOException;
  }

  public ParquetRows(ByteSource file, long begin, long end) {
    name = file.name();
    reader = guarded(() -> ParquetFiles.open(file, begin, end));
    schema = reader.getFileMetaData().getSchema();
    chosen = schema;
    index = PandasIndex.of(reader.getFileMetaData().getKeyValueMetaData().get("pandas"));
    fields = new ArrayList<>(schema.getFields());
    if (index.range() != null && !schema.containsField(index.names().get(0))) {
      fields.add(
          new PrimitiveType(
              Type.Repetition.REQUIRED,
              PrimitiveType.PrimitiveTypeName.INT64,
              index.names().get(0)));
    }
  }

  /** The names of the columns that were the index of a data frame in pandas. */
  public List<String> indexNames() {
    return index.names().stream().filter(names()::contains).toList();
  }

  public List<String> names() {
    return fields.stream().map(Type::getName).toList();
  }

  /** A value of each column's kind, for telling which could be selected. */
  public List<String> examples() {
    return fields.stream()
        .map(type -> isText(type) ? "text" : isInteger(type) ? "1" : OTHER)
        .toList();
  }

  /** Chooses the two columns, and says whether one holds text. */
  public boolean choose(int first, int second) {
    if (Math.max(first, second) >= fields.size()) {
      throw new BadInput(name, 1, "the table has only the columns " + names());
    }
    select(first, second);
    for (Type type : selected) {
      if (!isText(type) && !isInteger(type) && !is(type, PrimitiveType.PrimitiveTypeName.DOUBLE)) {
        throw new BadInput(
            name,
            1,
            "the column '"
                + type.getName()
                + "' holds neither integers nor text; name the ends with --columns U,V");
      }
    }
    return selected.stream().anyMatch(ColumnKinds::isText);
  }

  /** Chooses the columns to read, which must differ. */
  public void select(int... positions) {
    selected = Arrays.stream(positions).mapToObj(fields::get).toList();
    columns = new ColumnReader[positions.length];
    chosen = new MessageType(schema.getName(), selected.stream().filter(this::isStored).toList());
    reader.setRequestedSchema(chosen);
  }

  private boolean isStored(Type column) {
    return schema.containsField(column.getName());
  }

  /** Moves to the next row, of which each chosen value must then be taken once. */
  public boolean next() {
    while (leftInGroup <= 0) {
      if (!guarded(this::nextGroup)) {
        return false;
      }
    }
    leftInGroup--;
    row++;
    rowInFile++;
    return true;
  }

  public long row() {
    return row;
  }

  private boolean nextGroup() throws IOException {
    PageReadStore pages = reader.readNextRowGroup();
    if (pages == null) {
      return false;
    }
    var store = ParquetFiles.columnsIn(pages, chosen, reader);
    for (int which = 0; which < columns.length; which++) {
      if (isStored(selected.get(which))) {
        columns[which] =
            store.getColumnReader(new MessageType("", selected.get(which)).getColumns().get(0));
      } else {
        rowInFile = pages.getRowIndexOffset().orElseThrow();
      }
    }
    leftInGroup = pages.getRowCount();
    return true;
  }

  public long integer(int which) {
    if (columns[which] == null) {
      return fromRange();
    }
    ColumnReader column = present(which);
    try {
      boolean unsigned =
          selected.get(which).getLogicalTypeAnnotation()
                  instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation type
              && !type.isSigned();
      long value =
          switch (column.getDescriptor().getPrimitiveType().getPrimitiveTypeName()) {
            case INT32 ->
                unsigned ? Integer.toUnsignedLong(column.getInteger()) : column.getInteger();
            case INT64 -> column.getLong();
            case DOUBLE -> whole(column.getDouble());
            default -> whole(new BigInteger(column.getBinary().getBytes()));
          };
      if (unsigned && value < 0) {
        throw new BadInput(name, row, "an end does not fit a 64-bit integer");
      }
      column.consume();
      return value;
    } catch (RuntimeException failure) {
      throw meaningOf(failure);
    }
  }

  private long fromRange() {
    PandasIndex.RangeIndex range = requireNonNull(index.range());
    long value = range.start() + (rowInFile - 1) * range.step();
    if (range.step() > 0 ? value >= range.stop() : value <= range.stop()) {
      throw new BadInput(name, row, "the table has more rows than its index from pandas");
    }
    return value;
  }

  private long whole(BigInteger value) {
    if (value.bitLength() >= Long.SIZE) {
      throw new BadInput(name, row, "an end does not fit a 64-bit integer");
    }
    return value.longValue();
  }

  private long whole(double value) {
    if (value != Math.rint(value) || Math.abs(value) >= LARGEST_EXACT) {
      throw new BadInput(
          name,
          row,
          "an end must be an integer, but is " + value + "; name the ends with --columns U,V");
    }
    return (long) value;
  }

  public String text(int which) {
    if (!isText(selected.get(which))) {
      return Long.toString(integer(which));
    }
    ColumnReader column = present(which);
    return guarded(
        () -> {
          byte[] bytes = column.getBinary().getBytes();
          column.consume();
          return Decoding.string(bytes, 0, bytes.length);
        });
  }

  /** Returns a value of any plain type as text. A missing one is empty. */
  public String cell(int which) {
    ColumnReader column = columns[which];
    if (column == null) {
      return text(which);
    }
    boolean missing =
        column.getCurrentDefinitionLevel() < column.getDescriptor().getMaxDefinitionLevel();
    return !missing && isInteger(selected.get(which))
        ? text(which)
        : guarded(() -> ColumnKinds.cellOf(column, selected.get(which)));
  }

  /** Whether {@link #cell} can read the column at this position. */
  public boolean isPlain(int position) {
    return ColumnKinds.isPlain(fields.get(position));
  }

  private ColumnReader present(int which) {
    ColumnReader column = columns[which];
    if (column.getCurrentDefinitionLevel() < column.getDescriptor().getMaxDefinitionLevel()) {
      throw new BadInput(
          name, row, "the row has no value in '" + selected.get(which).getName() + "'");
    }
    return column;
  }

  private <T> T guarded(ParquetCall<T> step) {
    try {
      return step.get();
    } catch (IOException | RuntimeException failure) {
      throw meaningOf(failure);
    }
  }

  private RuntimeException meaningOf(Exception failure) {
    return ParquetFiles.meaningOf(failure, name, row);
  }

  @Override
  public void close() {
    guarded(
        () -> {
          reader.close();
          return true;
        });
  }
}
