package org.tokenjump.storage;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps a second run out of a folder, without outliving a driver that is killed. */
interface RunLock {
  String FILE = ".lock";

  /** Throws {@link CannotRun} if another run has taken the folder over. */
  void confirm();

  void release();

  /** Asks the operating system for a lock. Returns null if another process has it. */
  interface Locking {
    @Nullable FileLock tryLock(FileChannel channel) throws IOException;
  }

  static RunLock acquire(Storage storage, String folder) {
    return acquire(storage, folder, FileChannel::tryLock);
  }

  static RunLock acquire(Storage storage, String folder, Locking locking) {
    String path = Storage.child(folder, FILE);
    return Storage.localFile(path)
        .flatMap(file -> Local.acquire(file, folder, locking))
        .orElseGet(() -> new Lease(storage, path, folder));
  }

  static CannotRun taken(String folder) {
    return new CannotRun(
        "another run is writing to "
            + Storage.display(folder)
            + "; wait for it, or choose another --out");
  }

  /** The operating system's lock, which ends with its process. */
  final class Local implements RunLock {
    /**
     * Closing any channel to a file drops all of a process's locks on it, so only one is opened.
     */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final FileChannel channel;

    private Local(Path path, FileChannel channel) {
      this.path = path;
      this.channel = channel;
    }

    /** Empty on a mount that has no locks, as many of NFS, Lustre and FUSE have not. */
    static Optional<RunLock> acquire(File file, String folder, Locking locking) {
      try {
        Path path = file.getCanonicalFile().toPath();
        if (HELD.contains(path)) {
          throw taken(folder);
        }
        FileChannel channel =
            FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
          if (locking.tryLock(channel) == null) {
            channel.close();
            throw taken(folder);
          }
        } catch (IOException unsupported) {
          channel.close();
          // A lease has its owner's name in the file, so an empty one is nobody's.
          if (file.length() == 0) {
            Files.deleteIfExists(path);
          }
          return Optional.empty();
        }
        HELD.add(path);
        return Optional.of(new Local(path, channel));
      } catch (IOException failure) {
        throw new CannotRun("cannot write to " + Storage.display(folder) + ": " + failure);
      }
    }

    @Override
    public void confirm() {
      // Nobody can take this lock away.
    }

    @Override
    public void release() {
      try {
        channel.close();
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      } finally {
        HELD.remove(path);
      }
    }
  }
}
