package org.tokenjump.io.packing;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Optional;
import org.apache.commons.io.input.ProxyInputStream;
import org.tokenjump.io.BulkInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.InputLimits;

/** The contents of a compressed file, up to a limit on how much it may grow. */
public final class Unpacked extends BulkInput {
  private final Counted packed;
  private final InputStream contents;
  private long unpacked;

  private Unpacked(InputStream file, Codec codec) throws IOException {
    packed = new Counted(file);
    contents = codec.open(packed);
  }

  /** The contents of any file. The stream is of this class exactly if the file is packed. */
  public static InputStream open(ByteSource source) throws IOException {
    PushbackInputStream stream = new PushbackInputStream(source.open(0), Codec.MAGIC_BYTES);
    try {
      byte[] head = stream.readNBytes(Codec.MAGIC_BYTES);
      stream.unread(head);
      Optional<Codec> codec = Codec.of(source.name(), head);
      return codec.isPresent() ? new Unpacked(stream, codec.get()) : stream;
    } catch (IOException failure) {
      stream.close();
      throw failure;
    }
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count;
    try {
      count = contents.read(into, offset, length);
    } catch (IllegalArgumentException | IndexOutOfBoundsException damaged) {
      throw new IOException("its packing is damaged", damaged);
    }
    unpacked += count;
    InputLimits.checkUnpacked(packed.bytes, unpacked);
    return count;
  }

  @Override
  public void close() throws IOException {
    contents.close();
  }

  private static final class Counted extends ProxyInputStream {
    long bytes;

    Counted(InputStream file) {
      super(file);
    }

    @Override
    protected void afterRead(int count) {
      bytes += Math.max(0, count);
    }
  }
}
