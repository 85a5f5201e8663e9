package org.tokenjump.io.packing;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.tokenjump.io.ByteSource;

/** A file as a reader of zip archives wants it. That one seeks often, so a block is kept. */
final class SourceChannel implements SeekableByteChannel {
  private static final int BLOCK_BYTES = 1 << 20;

  private final ByteSource file;
  private final long size;
  private byte[] block = {};
  private long blockOffset;
  private long position;

  SourceChannel(ByteSource file) throws IOException {
    this.file = file;
    this.size = file.size();
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    if (position >= size) {
      return -1;
    }
    if (position < blockOffset || position >= blockOffset + block.length) {
      blockOffset = position - position % BLOCK_BYTES;
      try (InputStream in = file.open(blockOffset)) {
        block = in.readNBytes(BLOCK_BYTES);
      }
    }
    int at = (int) (position - blockOffset);
    if (at >= block.length) {
      throw new EOFException();
    }
    int count = Math.min(into.remaining(), block.length - at);
    into.put(block, at, count);
    position += count;
    return count;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long next) throws IOException {
    if (next < 0) {
      throw new IOException("it points outside itself");
    }
    position = next;
    return this;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public int write(ByteBuffer from) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long length) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public void close() {
    // No stream stays open between reads.
  }
}
