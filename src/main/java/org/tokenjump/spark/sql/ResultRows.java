package org.tokenjump.spark.sql;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.tokenjump.io.HeldBytes;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.records.Standalone;
import org.tokenjump.io.table.Field;
import org.tokenjump.model.Rule;
import org.tokenjump.model.Verdict;
import org.tokenjump.report.MoveRows;
import org.tokenjump.report.ResultTable;

/**
 * A record as a row: the columns of an export, and its lists and moves as arrays. Ids, vertices and
 * the sides of moves are whole numbers if all their columns are, and else text.
 *
 * @param narrowLengths whether lengths have 64 bits, as pandas needs them, and not 38 digits
 */
record ResultRows(
    boolean wholeIds,
    boolean wholeVertices,
    boolean wholeSides,
    boolean hasFigures,
    boolean narrowLengths)
    implements Serializable {
  ResultRows withNarrowLengths() {
    return new ResultRows(wholeIds, wholeVertices, wholeSides, hasFigures, true);
  }

  StructType schema() {
    StructType schema = new StructType();
    for (Field field : ResultTable.fields()) {
      schema =
          schema.add(
              field.name(),
              switch (field.type()) {
                case TEXT -> typeOf(wholeIds && field.name().equals("id"));
                case INTEGER -> DataTypes.LongType;
                case DECIMAL ->
                    narrowLengths
                        ? DataTypes.LongType
                        : DataTypes.createDecimalType(Field.MOST_DIGITS, 0);
                case TRUTH -> DataTypes.BooleanType;
              });
    }
    for (String list : ResultTable.LISTS) {
      schema = schema.add(list, DataTypes.createArrayType(typeOf(holdsNumbers(list))));
    }
    StructType move =
        new StructType()
            .add("phase", DataTypes.LongType)
            .add("step", DataTypes.LongType)
            .add("vertex", typeOf(wholeVertices))
            .add("from", typeOf(wholeSides))
            .add("to", typeOf(wholeSides));
    schema =
        schema
            .add("moves", DataTypes.createArrayType(move))
            .add("certificate", DataTypes.StringType)
            .add("noCertificate", DataTypes.StringType);
    for (Field field : hasFigures ? ResultTable.figureFields() : List.<Field>of()) {
      schema = schema.add(field.name(), DataTypes.LongType);
    }
    return schema;
  }

  Row of(Standalone record, Rule rule) {
    try {
      return typedRow(record, rule);
    } catch (NumberFormatException text) {
      String reason =
          "the plan has a vertex or a colour that is no whole number, though the columns of the ends are; cast those to text";
      return typedRow(
          new Standalone(Result.without(record.result().id(), Verdict.ERROR, reason), ""), rule);
    }
  }

  private Row typedRow(Standalone record, Rule rule) {
    Result result = record.result();
    List<@Nullable Object> cells =
        ResultTable.cellsOf(
            result, narrowLengths ? BigInteger.valueOf(Long.MAX_VALUE) : ResultTable.LARGEST);
    cells.replaceAll(
        cell ->
            !(cell instanceof BigInteger number)
                ? cell
                : narrowLengths ? (Object) number.longValueExact() : new BigDecimal(number));
    cells.set(0, typed(cells.get(0), wholeIds));
    Iterator<String> names = ResultTable.LISTS.iterator();
    for (List<String> list : ResultTable.listsOf(result)) {
      boolean whole = holdsNumbers(names.next());
      cells.add(list == null ? null : list.stream().map(item -> typed(item, whole)).toArray());
    }
    List<Row> moves = new ArrayList<>();
    MoveRows.forEach(
        result.decision(),
        file -> new HeldBytes(file, new byte[0]),
        rule,
        numbered -> {
          List<@Nullable Object> move = numbered.cells();
          moves.add(
              RowFactory.create(
                  move.get(0),
                  move.get(1),
                  typed(move.get(2), wholeVertices),
                  typed(move.get(3), wholeSides),
                  typed(move.get(4), wholeSides)));
        });
    cells.add(result.decision().hasMoves() ? moves.toArray() : null);
    Stream.of(record.certificate(), result.decision().noCertificate())
        .forEach(text -> cells.add(text.isEmpty() ? null : text));
    ResultTable.figuresOf(result).filter(unused -> hasFigures).forEach(cells::add);
    return RowFactory.create(cells.toArray());
  }

  private boolean holdsNumbers(String list) {
    return wholeVertices && !list.equals("warnings");
  }

  private static DataType typeOf(boolean whole) {
    return whole ? DataTypes.LongType : DataTypes.StringType;
  }

  private static @Nullable Object typed(@Nullable Object text, boolean whole) {
    return whole && text != null ? Long.valueOf(text.toString()) : text;
  }
}
