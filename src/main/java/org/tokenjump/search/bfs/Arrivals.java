package org.tokenjump.search.bfs;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Reads and writes a batch: states end to end in an array, each its scrambled key and then its
 * rank.
 */
final class Arrivals {
  static final int BYTES_PER_STATE = Long.BYTES + 1;

  private static final VarHandle KEY =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

  private Arrivals() {}

  static void put(byte[] batch, int offset, long scrambled, byte rank) {
    KEY.set(batch, offset, scrambled);
    batch[offset + Long.BYTES] = rank;
  }

  static long keyAt(byte[] batch, int offset) {
    return (long) KEY.get(batch, offset);
  }

  static int rankAt(byte[] batch, int offset) {
    return batch[offset + Long.BYTES];
  }
}
