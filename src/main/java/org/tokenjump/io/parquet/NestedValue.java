package org.tokenjump.io.parquet;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * A field of a Parquet schema, which puts its next value together from its columns (Melnik et al.,
 * <i>Dremel</i>, 2010). A column's <i>definition level</i> says how many of the optional fields
 * above it are there, and its <i>repetition level</i> at which list the next value goes on.
 */
final class NestedValue {
  private enum Kind {
    INTEGER,
    NUMBER,
    TRUTH,
    TEXT,
    LIST,
    MAP,
    STRUCT,
    ONLY_CHILD
  }

  private final String name;
  private final Kind kind;
  private final boolean isRepeated;
  private final boolean keepsNulls;
  private final int definition;
  private final int repetition;
  private final List<NestedValue> children = new ArrayList<>();
  private final ColumnReader[] columns;

  /** The fields of a struct in a list may go by position, so its nulls are kept. */
  private NestedValue(
      Type type,
      String name,
      @Nullable NestedValue parent,
      List<String> childNames,
      Iterator<ColumnReader> leaves) {
    this.name = name;
    this.isRepeated = parent != null && type.isRepetition(Type.Repetition.REPEATED);
    this.definition =
        parent == null
            ? 0
            : parent.definition + (type.isRepetition(Type.Repetition.REQUIRED) ? 0 : 1);
    this.repetition = parent == null ? 0 : parent.repetition + (isRepeated ? 1 : 0);
    this.kind = parent == null ? Kind.STRUCT : kindOf(type, parent);
    this.keepsNulls = repetition > 0;
    if (type.isPrimitive()) {
      this.columns = new ColumnReader[] {leaves.next()};
      return;
    }
    for (Type child : type.asGroupType().getFields()) {
      children.add(
          new NestedValue(
              child,
              childNames.isEmpty() ? child.getName() : childNames.get(children.size()),
              this,
              List.of(),
              leaves));
    }
    this.columns =
        children.stream()
            .flatMap(child -> Arrays.stream(child.columns))
            .toArray(ColumnReader[]::new);
  }

  static NestedValue ofRow(MessageType schema, List<String> names, List<ColumnReader> columns) {
    return new NestedValue(schema, "", null, names, columns.iterator());
  }

  private static Kind kindOf(Type type, NestedValue parent) {
    if (type.isPrimitive()) {
      return kindOf(type.asPrimitiveType());
    }
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    List<Type> fields = type.asGroupType().getFields();
    // In the older layout of a list, the repeated group is itself the element, and has one of these
    // names.
    if (parent.kind == Kind.LIST
        && fields.size() == 1
        && meaning == null
        && !type.getName().matches("array|.*_tuple")) {
      return Kind.ONLY_CHILD;
    }
    boolean wrapsRepeated =
        fields.size() == 1 && fields.get(0).isRepetition(Type.Repetition.REPEATED);
    if (wrapsRepeated && meaning instanceof LogicalTypeAnnotation.ListLogicalTypeAnnotation) {
      return Kind.LIST;
    }
    return wrapsRepeated
            && meaning != null
            && !fields.get(0).isPrimitive()
            && fields.get(0).asGroupType().getFieldCount() == 2
        ? Kind.MAP
        : Kind.STRUCT;
  }

  private static Kind kindOf(PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    boolean isPlain =
        meaning == null
            || (meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation whole
                && whole.isSigned());
    boolean isNumber =
        meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation
            || meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
    return switch (type.getPrimitiveTypeName()) {
      case INT32, INT64 -> isPlain ? Kind.INTEGER : isNumber ? Kind.NUMBER : Kind.TEXT;
      case FLOAT, DOUBLE -> Kind.NUMBER;
      case BOOLEAN -> Kind.TRUTH;
      default -> isNumber ? Kind.NUMBER : Kind.TEXT;
    };
  }

  void skipRow() {
    for (ColumnReader column : columns) {
      int present = column.getDescriptor().getMaxDefinitionLevel();
      do {
        if (column.getCurrentDefinitionLevel() == present) {
          column.skip();
        }
        column.consume();
      } while (column.getCurrentRepetitionLevel() > 0);
    }
  }

  void write(JsonGenerator out) throws IOException {
    if (isRepeated) {
      out.writeStartArray();
      for (boolean more = isThere(); more; more = goesOn()) {
        writeOne(out);
      }
      out.writeEndArray();
    } else if (isThere()) {
      writeOne(out);
    } else {
      out.writeNull();
    }
  }

  /** A value that is missing has one entry in each column, which this passes. */
  private boolean isThere() {
    if (columns[0].getCurrentDefinitionLevel() >= definition) {
      return true;
    }
    for (ColumnReader column : columns) {
      column.consume();
    }
    return false;
  }

  private boolean goesOn() {
    return columns[0].getCurrentRepetitionLevel() == repetition;
  }

  private void writeOne(JsonGenerator out) throws IOException {
    switch (kind) {
      case LIST, ONLY_CHILD -> children.get(0).write(out);
      case MAP -> children.get(0).writeEntries(out);
      case STRUCT -> writeFields(out);
      case TEXT -> out.writeString(takeText());
      case TRUTH -> out.writeBoolean(Boolean.parseBoolean(takeText()));
      case NUMBER -> {
        String text = takeText();
        out.writeRawValue(text.isEmpty() ? "null" : text);
      }
      case INTEGER -> {
        ColumnReader column = columns[0];
        out.writeNumber(isNarrow() ? column.getInteger() : column.getLong());
        column.consume();
      }
    }
  }

  private boolean isNarrow() {
    return columns[0].getDescriptor().getPrimitiveType().getPrimitiveTypeName()
        == PrimitiveType.PrimitiveTypeName.INT32;
  }

  private void writeFields(JsonGenerator out) throws IOException {
    out.writeStartObject();
    for (NestedValue field : children) {
      if (keepsNulls || field.isRepeated || field.isThere()) {
        out.writeFieldName(field.name);
        field.write(out);
      }
    }
    out.writeEndObject();
  }

  private void writeEntries(JsonGenerator out) throws IOException {
    NestedValue key = children.get(0);
    out.writeStartObject();
    for (boolean more = isThere(); more; more = goesOn()) {
      if (!key.children.isEmpty() || !key.isThere()) {
        throw new IOException("the key of a map is missing, or is itself nested");
      }
      out.writeFieldName(key.takeText());
      children.get(1).write(out);
    }
    out.writeEndObject();
  }

  /** A whole number that pandas has made a fraction names the same vertex or colour. */
  private String takeText() {
    ColumnReader column = columns[0];
    String text = ColumnKinds.textOf(column);
    column.consume();
    return kind == Kind.NUMBER && text.matches("-?\\d+\\.(0|\\d+E\\d{1,2})")
        ? new BigDecimal(text).stripTrailingZeros().toPlainString()
        : text;
  }
}
