package org.tokenjump.spark.sql;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
   * A map or a struct becomes an object, but a struct within an array, such as an edge, becomes an
   * array.
   */
  public static String of(Row row) {
    return Json.text(Objects.requireNonNull(plain(row, row.schema(), false)));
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
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    if (type instanceof MapType map) {
      holder
          .getJavaMap(0)
          .forEach((key, item) -> object.put(key.toString(), plain(item, map.valueType(), false)));
      return object;
    }
    if (type instanceof StructType struct) {
      List<@Nullable Object> items = new ArrayList<>();
      for (StructField field : struct.fields()) {
        Object item = plain(((Row) value).get(items.size()), field.dataType(), false);
        items.add(item);
        if (item != null) {
          object.put(field.name(), item);
        }
      }
      return inArray ? items : object;
    }
    return value instanceof Number || value instanceof Boolean ? value : value.toString();
  }
}
