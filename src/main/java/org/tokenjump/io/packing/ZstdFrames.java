package org.tokenjump.io.packing;

import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import org.tokenjump.io.BulkInput;

/**
 * All frames of a Zstandard file. The library's own stream ends in silence if the file is cut in a
 * later frame, before that has given any bytes.
 */
final class ZstdFrames extends BulkInput {
  private static final int BUFFER_BYTES = 1 << 16;

  private final ReadableByteChannel file;
  private final ZstdDecompressCtx context = new ZstdDecompressCtx();
  private final ByteBuffer packed = ByteBuffer.allocateDirect(BUFFER_BYTES).flip();
  private final ByteBuffer plain = ByteBuffer.allocateDirect(BUFFER_BYTES).flip();
  private boolean betweenFrames = true;

  ZstdFrames(InputStream file) {
    this.file = Channels.newChannel(file);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    while (!plain.hasRemaining()) {
      boolean atEnd = !packed.hasRemaining() && !refill();
      if (atEnd && betweenFrames) {
        return -1;
      }
      try {
        betweenFrames = context.decompressDirectByteBufferStream(plain.clear(), packed);
      } catch (ZstdException damaged) {
        throw new IOException("its packing is damaged", damaged);
      } finally {
        plain.flip();
      }
      if (atEnd && !betweenFrames && !plain.hasRemaining()) {
        throw new EOFException();
      }
    }
    int count = Math.min(length, plain.remaining());
    plain.get(into, offset, count);
    return count;
  }

  private boolean refill() throws IOException {
    int count = file.read(packed.clear());
    packed.flip();
    return count >= 0;
  }

  @Override
  public void close() throws IOException {
    try (file) {
      context.close();
    }
  }
}
