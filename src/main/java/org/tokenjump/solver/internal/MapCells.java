package org.tokenjump.solver.internal;

import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import org.tokenjump.model.Text;
import org.tokenjump.model.VertexColumns;

/**
 * The further columns of a change-over, as the caller's maps have them. Bad input is an
 * IllegalArgumentException.
 */
record MapCells<V>(Map<String, Map<V, ?>> columns, GraphAdapter<V> vertices)
    implements VertexColumns.Cells {
  @Override
  public String text(String column, int vertex) {
    Map<V, ?> values = columns.get(column);
    if (values == null) {
      throw new IllegalArgumentException(
          "the options name the column " + Text.excerpt(column) + ", which the change-over lacks");
    }
    return Objects.toString(values.get(vertices.vertex(vertex)), "");
  }

  @Override
  public OptionalLong number(String column, int vertex) {
    String text = text(column, vertex);
    return text.matches("\\d{1,18}") ? OptionalLong.of(Long.parseLong(text)) : OptionalLong.empty();
  }

  @Override
  public RuntimeException fault(int vertex, String cause) {
    return new IllegalArgumentException("vertex " + vertices.vertex(vertex) + ": " + cause);
  }
}
