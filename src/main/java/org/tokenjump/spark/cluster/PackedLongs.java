package org.tokenjump.spark.cluster;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Rows as they travel: each column in as many bytes as its range needs. Kryo gives each value a
 * length of its own, which takes longer to read than a join does.
 */
final class PackedLongs {
  /** Rows have two, three or four values, so values this far apart are of one column. */
  private static final int PERIOD = 12;

  private static final int COLUMN_HEADER = Long.BYTES + 1;
  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private PackedLongs() {}

  /** Each value is written as a whole long, and the next overwrites what it does not need. */
  static byte[] pack(long[] values) {
    int columns = Math.min(PERIOD, values.length);
    long[] least = new long[columns];
    int[] width = new int[columns];
    int size = 2 * Long.BYTES;
    for (int column = 0; column < columns; column++) {
      long low = values[column];
      long high = low;
      for (int i = column; i < values.length; i += PERIOD) {
        low = Math.min(low, values[i]);
        high = Math.max(high, values[i]);
      }
      least[column] = low;
      width[column] = Long.BYTES - Long.numberOfLeadingZeros(high - low) / Byte.SIZE;
      size += COLUMN_HEADER + width[column] * ((values.length - column + PERIOD - 1) / PERIOD);
    }
    byte[] bytes = new byte[size];
    LONG.set(bytes, 0, (long) values.length);
    int at = Long.BYTES;
    for (int column = 0; column < columns; column++) {
      LONG.set(bytes, at, least[column]);
      bytes[at + Long.BYTES] = (byte) width[column];
      at += COLUMN_HEADER;
      for (int i = column; i < values.length; i += PERIOD, at += width[column]) {
        LONG.set(bytes, at, values[i] - least[column]);
      }
    }
    return bytes;
  }

  static long[] unpack(byte[] bytes) {
    long[] values = new long[(int) (long) LONG.get(bytes, 0)];
    int at = Long.BYTES;
    for (int column = 0; column < Math.min(PERIOD, values.length); column++) {
      long least = (long) LONG.get(bytes, at);
      int width = bytes[at + Long.BYTES];
      long mask = width == 0 ? 0 : -1L >>> (Long.SIZE - Byte.SIZE * width);
      at += COLUMN_HEADER;
      for (int i = column; i < values.length; i += PERIOD, at += width) {
        values[i] = least + ((long) LONG.get(bytes, at) & mask);
      }
    }
    return values;
  }
}
