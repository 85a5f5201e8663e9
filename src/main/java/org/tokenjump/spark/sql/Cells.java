package org.tokenjump.spark.sql;

import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.Objects;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/** The values of Spark SQL as the cells of a table. */
final class Cells {
  private Cells() {}

  /**
   * A missing value makes pandas turn whole numbers into fractions, which must still name the same
   * vertices.
   */
  static String text(@Nullable Object value) {
    if (value instanceof Double || value instanceof Float || value instanceof BigDecimal) {
      return Double.isFinite(((Number) value).doubleValue())
          ? new BigDecimal(value.toString()).stripTrailingZeros().toPlainString()
          : "";
    }
    return value instanceof byte[] bytes
        ? HexFormat.of().formatHex(bytes)
        : Objects.toString(value, "");
  }

  static boolean isWhole(DataType type) {
    return type.typeName().matches("byte|short|integer|long");
  }
}
