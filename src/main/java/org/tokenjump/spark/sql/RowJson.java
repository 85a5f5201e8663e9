package org.tokenjump.spark.sql;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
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
import org.tokenjump.io.instance.JsonHead;
import org.tokenjump.io.text.PlainJson;

/** Turns a struct into a line of JSON Lines. */
public final class RowJson {
  private RowJson() {}

  /**
   * A map or a struct becomes an object. SQL ignores the letter case of the instance's own fields.
   */
  public static byte[] of(Row row) {
    Map<String, @Nullable Object> instance = new LinkedHashMap<>();
    List<String> columns = List.of(row.schema().fieldNames());
    fieldsOf(row, row.schema(), false)
        .forEach((name, value) -> instance.put(JsonHead.fieldOf(name, columns), value));
    return PlainJson.of(instance);
  }

  private static @Nullable Object plain(@Nullable Object value, DataType type, boolean inArray) {
    if (value == null || value instanceof Long || value instanceof Integer) {
      return value;
    }
    if (type instanceof ArrayType array) {
      List<@Nullable Object> items = new ArrayList<>();
      for (scala.collection.Iterator<?> each = ((scala.collection.Iterable<?>) value).iterator();
          each.hasNext(); ) {
        items.add(plain(each.next(), array.elementType(), true));
      }
      return items;
    }
    if (type instanceof MapType map) {
      Map<String, @Nullable Object> object = new LinkedHashMap<>();
      // A Row turns Scala's map into Java's, whichever Scala this is.
      RowFactory.create(value)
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
    if (value instanceof Double || value instanceof Float) {
      // A whole number that pandas has made a fraction names the same vertex or colour.
      String text = Cells.text(value);
      return text.isEmpty() ? null : text.contains(".") ? value : new BigInteger(text);
    }
    return value instanceof Number || value instanceof Boolean ? value : Cells.text(value);
  }

  /** The fields of an edge may go by position, so in an array nulls and repeated names stay. */
  private static Map<String, @Nullable Object> fieldsOf(
      Row row, StructType struct, boolean inArray) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    boolean repeats =
        inArray && Set.copyOf(Arrays.asList(struct.fieldNames())).size() < struct.size();
    for (int i = 0; i < struct.size(); i++) {
      StructField field = struct.fields()[i];
      Object item = plain(row.get(i), field.dataType(), false);
      if (item != null || inArray) {
        object.put(repeats ? "col" + (i + 1) : field.name(), item);
      }
    }
    return object;
  }
}
