package org.tokenjump.io.parquet;

import java.nio.ByteBuffer;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.tokenjump.io.InputLimits;

/**
 * Refuses pages that are far too large, since the library believes the sizes that a file states.
 */
final class BoundedAllocator extends HeapByteBufferAllocator {
  private static final int SMALL_PAGE = 32 << 20;

  private final long most;

  BoundedAllocator(long fileSize) {
    most = Math.max(SMALL_PAGE, fileSize * InputLimits.UNPACKED_RATIO);
  }

  @Override
  public ByteBuffer allocate(int size) {
    if (size > most) {
      throw new IllegalArgumentException("a page of " + size + " bytes is beyond the limit");
    }
    return super.allocate(size);
  }
}
