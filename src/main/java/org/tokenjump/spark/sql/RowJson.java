package org.tokenjump.spark.sql;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.text.Json;

/** Turns a struct into a line of JSON Lines. */
public final class RowJson {
  private RowJson() {}

  /**
   * A map or a struct becomes an object. SQL ignores the letter case of the instance's own fields.
   */
  public static String of(Row row) {
    Map<String, @Nullable Object> instance = new LinkedHashMap<>();
    Map<String, @Nullable Object> fields = fieldsOf(row, row.schema(), false);
    fields.forEach(
        (name, value) -> {
          String usual = name.toLowerCase(Locale.ROOT);
          instance.put(fields.containsKey(usual) ? name : usual, value);
        });
    return Json.text(instance);
  }

  private static @Nullable Object plain(@Nullable Object value, DataType type, boolean inArray) {
    if (value == null) {
      return null;
    }
    // A Row turns Scala's collections into Java's, whichever Scala this is.
    Row holder = RowFactory.create(value);
    if (type instanceof ArrayType array) {
      return holder.getList(0).stream()
          .map(item -> plain(item, array.elementType(), true))
          .toList();
    }
    if (type instanceof MapType map) {
      Map<String, @Nullable Object> object = new LinkedHashMap<>();
      holder
          .getJavaMap(0)
          .forEach((key, item) -> object.put(Cells.text(key), plain(item, map.valueType(), false)));
      return object;
    }
    if (type instanceof StructType struct) {
      return fieldsOf((Row) value, struct, inArray);
    }
    if (value instanceof BigDecimal decimal) {
      return decimal.stripTrailingZeros().scale() <= 0 ? decimal.toBigInteger() : Cells.text(value);
    }
    return value instanceof Number || value instanceof Boolean ? value : Cells.text(value);
  }

  /** The fields of an edge may go by position, so in an array nulls and repeated names stay. */
  private static Map<String, @Nullable Object> fieldsOf(
      Row row, StructType struct, boolean inArray) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    boolean repeats = Set.copyOf(Arrays.asList(struct.fieldNames())).size() < struct.size();
    for (int i = 0; i < struct.size(); i++) {
      StructField field = struct.fields()[i];
      Object item = plain(row.get(i), field.dataType(), false);
      if (item != null || inArray) {
        object.put(inArray && repeats ? "col" + (i + 1) : field.name(), item);
      }
    }
    return object;
  }
}
