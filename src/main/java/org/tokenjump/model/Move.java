package org.tokenjump.model;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A move in the user's names, as records and files have it. An id that is an integer is a Long, and
 * any other is a String. A token is added from null, and removed to null.
 */
public record Move(@Nullable Serializable from, @Nullable Serializable to) implements Serializable {
  @Override
  public String toString() {
    return from == null ? "add " + to : to == null ? "remove " + from : from + " to " + to;
  }
}
