package org.tokenjump.io.parquet;

import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;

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
   * Whether a column has one text, number or truth value in each row. Arrow stores an empty column
   * as one of nulls.
   */
  static boolean isPlain(Type type) {
    return isText(type)
        || isInteger(type)
        || is(type, PrimitiveType.PrimitiveTypeName.BOOLEAN)
        || is(type, PrimitiveType.PrimitiveTypeName.DOUBLE)
        || is(type, PrimitiveType.PrimitiveTypeName.FLOAT)
        || (is(type, PrimitiveType.PrimitiveTypeName.INT32)
            && String.valueOf(type.getLogicalTypeAnnotation()).equals("UNKNOWN"));
  }

  /**
   * Returns the present value of a plain column that holds neither text nor integers. pandas writes
   * NaN for a missing number.
   */
  static String textOf(ColumnReader column) {
    String text =
        switch (column.getDescriptor().getPrimitiveType().getPrimitiveTypeName()) {
          case BOOLEAN -> Boolean.toString(column.getBoolean());
          case FLOAT -> Float.toString(column.getFloat());
          default -> Double.toString(column.getDouble());
        };
    return text.equals("NaN") ? "" : text;
  }
}
