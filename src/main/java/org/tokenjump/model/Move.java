package org.tokenjump.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A move in the user's names, as records and files have it. An id that is an integer is a Long, and
 * any other is a String. A token is added from null, and removed to null.
 *
 * @param vertex under recolouring, the vertex whose colours the two sides are; and otherwise null
 */
public record Move(
    @Nullable Serializable vertex, @Nullable Serializable from, @Nullable Serializable to)
    implements Serializable {
  public Move(@Nullable Serializable from, @Nullable Serializable to) {
    this(null, from, to);
  }

  /**
   * Returns the label of a choice, as in {@code north=21}. The colour is escaped, so the last
   * equals sign parts the two.
   */
  public static String labelOf(Object vertex, Object colour) {
    return vertex + "=" + colour.toString().replace("%", "%25").replace("=", "%3D");
  }

  /** Returns the label of the position that is left, if there is one. */
  public @Nullable String source() {
    return labelAt(from);
  }

  /** Returns the label of the position that is entered, if there is one. */
  public @Nullable String destination() {
    return labelAt(to);
  }

  /** Returns the move as a record has it: its vertex if it has one, and its two sides. */
  public List<@Nullable Serializable> fields() {
    return vertex == null ? Arrays.asList(from, to) : Arrays.asList(vertex, from, to);
  }

  private @Nullable String labelAt(@Nullable Serializable side) {
    return side == null ? null : vertex == null ? side.toString() : labelOf(vertex, side);
  }

  @Override
  public String toString() {
    return (vertex == null ? "" : vertex + " from ")
        + (vertex != null
            ? Objects.toString(from, "parking") + " to " + Objects.toString(to, "parking")
            : from == null ? "add " + to : to == null ? "remove " + from : from + " to " + to);
  }
}
