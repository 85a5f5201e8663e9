package org.tokenjump.io.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.time.temporal.JulianFields;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.text.Decoding;
import org.tokenjump.io.text.Moments;
import org.tokenjump.io.text.Words;

/** What the columns of a Parquet file hold. */
final class ColumnKinds {
  private ColumnKinds() {}

  static boolean is(Type type, PrimitiveType.PrimitiveTypeName kind) {
    return type.isPrimitive()
        && !type.isRepetition(Type.Repetition.REPEATED)
        && type.asPrimitiveType().getPrimitiveTypeName() == kind;
  }

  static boolean isText(Type type) {
    return is(type, PrimitiveType.PrimitiveTypeName.BINARY)
        && !(type.getLogicalTypeAnnotation()
            instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation);
  }

  /** Databases export their ids as decimals without a fraction. */
  static boolean isInteger(Type type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
      return decimal.getScale() == 0 && !type.isRepetition(Type.Repetition.REPEATED);
    }
    return (is(type, PrimitiveType.PrimitiveTypeName.INT32)
            || is(type, PrimitiveType.PrimitiveTypeName.INT64))
        && (meaning == null || meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation);
  }

  /**
   * Whether a column has one text, number, date or truth value in each row, or one list of those.
   * Arrow stores an empty column as one of nulls.
   */
  static boolean isPlain(Type type) {
    List<ColumnDescriptor> leaves = new MessageType("", type).getColumns();
    return leaves.size() == 1
        && leaves.get(0).getMaxRepetitionLevel()
            == (type.isPrimitive() && !type.isRepetition(Type.Repetition.REPEATED) ? 0 : 1);
  }

  /** Returns the present row of a plain column as text, and moves on. A missing value is empty. */
  static String cellOf(ColumnReader column, Type type) {
    ColumnDescriptor leaf = column.getDescriptor();
    boolean missing =
        column.getCurrentDefinitionLevel() == 0 && type.isRepetition(Type.Repetition.OPTIONAL);
    List<String> items = new ArrayList<>();
    do {
      if (column.getCurrentDefinitionLevel() == leaf.getMaxDefinitionLevel()) {
        items.add(textOf(column));
      }
      column.consume();
    } while (leaf.getMaxRepetitionLevel() > 0 && column.getCurrentRepetitionLevel() > 0);
    return missing ? "" : leaf.getMaxRepetitionLevel() > 0 ? Words.list(items) : items.get(0);
  }

  /** pandas writes NaN for a missing number. */
  static String textOf(ColumnReader column) {
    PrimitiveType type = column.getDescriptor().getPrimitiveType();
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    return switch (type.getPrimitiveTypeName()) {
      case BOOLEAN -> Boolean.toString(column.getBoolean());
      case FLOAT -> Float.toString(column.getFloat()).replace("NaN", "");
      case DOUBLE -> Double.toString(column.getDouble()).replace("NaN", "");
      case INT32 ->
          isUnsigned(meaning)
              ? Integer.toUnsignedString(column.getInteger())
              : textOf(column.getInteger(), meaning);
      case INT64 ->
          isUnsigned(meaning)
              ? Long.toUnsignedString(column.getLong())
              : textOf(column.getLong(), meaning);
      case INT96 -> {
        ByteBuffer stamp = column.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
        long seconds = TimeUnit.NANOSECONDS.toSeconds(stamp.getLong());
        yield Moments.of(LocalDate.EPOCH.with(JulianFields.JULIAN_DAY, stamp.getInt()), seconds);
      }
      default -> {
        byte[] bytes = column.getBinary().getBytes();
        yield meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal
            ? plain(new BigDecimal(new BigInteger(bytes), decimal.getScale()))
            : Decoding.string(bytes, 0, bytes.length);
      }
    };
  }

  private static String textOf(long value, @Nullable LogicalTypeAnnotation meaning) {
    if (meaning instanceof LogicalTypeAnnotation.DateLogicalTypeAnnotation) {
      return LocalDate.ofEpochDay(value).toString();
    }
    if (meaning instanceof LogicalTypeAnnotation.TimeLogicalTypeAnnotation time) {
      return Moments.ofTime(seconds(value, time.getUnit()));
    }
    if (meaning instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation stamp) {
      return Moments.of(LocalDate.EPOCH, seconds(value, stamp.getUnit()));
    }
    return meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal
        ? plain(BigDecimal.valueOf(value, decimal.getScale()))
        : Long.toString(value);
  }

  private static long seconds(long value, LogicalTypeAnnotation.TimeUnit unit) {
    return TimeUnit.valueOf(unit.name() + "ECONDS").toSeconds(value);
  }

  private static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }

  private static boolean isUnsigned(@Nullable LogicalTypeAnnotation meaning) {
    return meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation whole
        && !whole.isSigned();
  }
}
