package org.tokenjump.io.parquet;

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
}
