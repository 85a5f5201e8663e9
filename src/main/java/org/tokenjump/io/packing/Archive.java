package org.tokenjump.io.packing;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.BulkInput;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.InputLimits;

/** The kinds of file that hold other files. A tar may be packed as a whole. */
@SuppressWarnings("deprecation") // Spark 3.5 has a Commons Compress without the newer methods.
public enum Archive {
  ZIP {
    @Override
    List<Member> list(ByteSource file) throws IOException {
      try (ZipFile zip = openZip(file)) {
        return Collections.list(zip.getEntries()).stream()
            .filter(entry -> !entry.isDirectory())
            .map(entry -> new Member(this, entry.getName(), entry.getSize(), entry.getCrc()))
            .toList();
      }
    }

    @Override
    InputStream open(ByteSource file, String path) throws IOException {
      ZipFile zip = openZip(file);
      ZipArchiveEntry entry = zip.getEntry(path);
      if (entry == null || !zip.canReadEntryData(entry)) {
        throw new IOException("it is encrypted, or packed in an unknown way; unpack it first");
      }
      return zip.getInputStream(entry);
    }
  },

  TAR {
    @Override
    List<Member> list(ByteSource file) throws IOException {
      List<Member> members = new ArrayList<>();
      try (InputStream whole = Unpacked.open(file)) {
        TarArchiveInputStream tar = new TarArchiveInputStream(whole);
        long end = 0;
        for (TarArchiveEntry entry = tar.getNextTarEntry();
            entry != null;
            entry = tar.getNextTarEntry()) {
          if (!entry.isDirectory()) {
            members.add(new Member(this, entry.getName(), entry.getRealSize(), NO_CHECKSUM));
          }
          InputLimits.checkUnpacked(file.size(), entry.getRealSize());
          tar.transferTo(OutputStream.nullOutputStream());
          end = (tar.getBytesRead() + TAR_BLOCK - 1) / TAR_BLOCK * TAR_BLOCK;
        }
        // The library takes a cut between two members for the end, which a block of zeros marks.
        if (tar.getBytesRead() < end + TAR_BLOCK) {
          throw new EOFException();
        }
        whole.transferTo(OutputStream.nullOutputStream());
      }
      return members;
    }

    @Override
    InputStream open(ByteSource file, String path) throws IOException {
      TarArchiveInputStream tar = new TarArchiveInputStream(Unpacked.open(file));
      for (TarArchiveEntry entry = tar.getNextTarEntry();
          entry != null;
          entry = tar.getNextTarEntry()) {
        if (entry.getName().equals(path)) {
          return tar;
        }
      }
      tar.close();
      throw new EOFException();
    }
  };

  private static final int TAR_BLOCK = 512;
  private static final int TAR_MARK_OFFSET = 257;
  private static final long NO_CHECKSUM = -1;

  /** A file within an archive. */
  public record Member(Archive kind, String path, long size, long checksum)
      implements Serializable {
    /**
     * Returns this member's contents. Reading them to their end checks them against the archive's
     * listing.
     */
    public ByteSource in(ByteSource archive) {
      return new ByteSource() {
        @Override
        public String name() {
          return archive.name() + "/" + path;
        }

        @Override
        public long size() {
          return size;
        }

        @Override
        public InputStream open(long offset) throws IOException {
          InputStream contents = new Checked(kind.open(archive, path), Member.this);
          contents.skipNBytes(Math.min(offset, size));
          return contents;
        }
      };
    }
  }

  /** Tells the kind from the first bytes of a file, unpacked, with a character for each. */
  public static Optional<Archive> ofStart(String start) {
    if (start.startsWith("PK\3\4") || start.startsWith("PK\5\6")) {
      return Optional.of(ZIP);
    }
    return Optional.of(TAR)
        .filter(unused -> start.startsWith("ustar", TAR_MARK_OFFSET) && start.indexOf(0) >= 0);
  }

  /** Throws {@link BadInput} if the archive is cut short, or beyond the limit on unpacking. */
  public List<Member> members(ByteSource file) {
    try {
      List<Member> members = list(file);
      InputLimits.checkUnpacked(
          file.size(), (long) members.stream().mapToDouble(Member::size).sum());
      return members;
    } catch (IOException failure) {
      throw BadInput.unreadable(file.name(), 1, failure);
    } catch (IllegalArgumentException | IndexOutOfBoundsException damaged) {
      throw new BadInput(file.name(), 1, "the archive is damaged");
    }
  }

  abstract List<Member> list(ByteSource file) throws IOException;

  abstract InputStream open(ByteSource file, String path) throws IOException;

  private static ZipFile openZip(ByteSource file) throws IOException {
    try {
      return new ZipFile(new SourceChannel(file));
    } catch (IOException damaged) {
      throw new IOException("the archive is cut short or damaged, or is itself packed", damaged);
    }
  }

  /** The library checks neither the listed size nor the checksum. */
  private static final class Checked extends BulkInput {
    private final InputStream contents;
    private final Member listed;
    private final CRC32 checksum = new CRC32();
    private long position;

    Checked(InputStream contents, Member listed) {
      this.contents = contents;
      this.listed = listed;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = contents.read(into, offset, length);
      checksum.update(into, offset, Math.max(0, count));
      position += Math.max(0, count);
      boolean sound =
          position == listed.size
              && (listed.checksum == NO_CHECKSUM || listed.checksum == checksum.getValue());
      if (position > listed.size || (count < 0 && !sound)) {
        throw new IOException("the archive is damaged");
      }
      return count;
    }

    @Override
    public void close() throws IOException {
      contents.close();
    }
  }
}
