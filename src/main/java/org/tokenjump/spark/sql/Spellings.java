package org.tokenjump.spark.sql;

import static org.apache.spark.sql.functions.col;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/**
 * Gives one spelling to the texts that Spark takes for equal, though their bytes differ: those of a
 * CHAR column, which is padded, and those under a collation.
 */
final class Spellings {
  /** A column whose values are compared with those of the others. */
  record Use(Dataset<Row> frame, String column) {
    StructField field() {
      return frame.schema().apply(column);
    }
  }

  private final DataType compared;
  private final boolean padded;
  private final Dataset<Row> dictionary;

  private Spellings(List<Use> uses) {
    compared =
        uses.stream()
            .map(use -> use.field().dataType())
            .filter(type -> type.typeName().startsWith("string "))
            .findFirst()
            .orElse(DataTypes.StringType);
    padded = uses.stream().anyMatch(use -> isPadded(use.field()));
    dictionary =
        IntStream.range(0, uses.size())
            .mapToObj(i -> entriesOf(uses.get(i), i))
            .reduce(Dataset::union)
            .orElseThrow()
            .groupBy("key")
            .agg(
                functions.min("entry").getField("bytes").cast(DataTypes.StringType).as("spelling"));
  }

  /**
   * Returns nothing if their bytes tell these values apart. An earlier use has the better spelling.
   */
  static Optional<Spellings> among(Use... uses) {
    boolean loose =
        Arrays.stream(uses)
            .map(Use::field)
            .anyMatch(
                field -> isPadded(field) || field.dataType().typeName().startsWith("string "));
    return loose ? Optional.of(new Spellings(List.of(uses))) : Optional.empty();
  }

  /** Returns the frame with the one spelling in this column. */
  Dataset<Row> in(Dataset<Row> frame, String column) {
    return frame
        .withColumn("key", keyOf(column))
        .join(dictionary, new String[] {"key"}, "left")
        .select(
            Arrays.stream(frame.columns())
                .map(name -> name.equals(column) ? col("spelling").as(name) : col(name))
                .toArray(Column[]::new));
  }

  private Dataset<Row> entriesOf(Use use, int rank) {
    Column bytes = col(use.column).cast(DataTypes.StringType).cast(DataTypes.BinaryType);
    return use.frame.select(
        keyOf(use.column).as("key"),
        functions.struct(functions.lit(rank).as("rank"), bytes.as("bytes")).as("entry"));
  }

  private Column keyOf(String column) {
    Column text = col(column).cast(compared);
    return padded ? functions.rtrim(text) : text;
  }

  /** Spark shows a CHAR column as a string, and keeps its declared type in the metadata. */
  private static boolean isPadded(StructField field) {
    return field.dataType().typeName().startsWith("char")
        || field.metadata().json().contains("\"char(");
  }
}
