package org.tokenjump.io.table;

/** A column of a table that we write. Each of its values may be null. */
public record Field(String name, Type type) {
  /** The digits of the widest decimal that Spark has. */
  public static final int MOST_DIGITS = 38;

  /** Each has one class for its values: String, Long, BigInteger and Boolean. */
  public enum Type {
    TEXT,
    INTEGER,
    DECIMAL,
    TRUTH
  }
}
