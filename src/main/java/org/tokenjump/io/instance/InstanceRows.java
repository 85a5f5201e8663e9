package org.tokenjump.io.instance;

import java.util.Optional;
import org.tokenjump.io.text.LineReader;

/**
 * The instances of a file that has one in each line or row, one after another. Every failure is a
 * {@link BadInput}.
 */
public interface InstanceRows extends AutoCloseable {
  boolean next();

  /** Returns the number of the present line or row; at the end, their count. */
  long number();

  /** Returns where the present instance is, such that the file can be opened there. */
  long offset();

  /**
   * Returns how much of the file, in the units of the offset, must be read again to open it here.
   */
  long reread();

  /** Returns nothing if the instance has no usable id. */
  Optional<String> id();

  /**
   * Returns the present instance as a line of JSON. A failure here is about that instance alone.
   */
  LineReader line();

  @Override
  void close();

  static InstanceRows of(LineReader lines, PartitionValues partition) {
    return new JsonRows(lines, partition);
  }
}
