package org.tokenjump.storage;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.tokenjump.io.ByteSource;

/**
 * A folder on this machine for the files of another program. Closing removes it. A fault of it is
 * {@link CannotRun}.
 */
public final class Scratch implements AutoCloseable {
  private final Path folder;
  private final Storage storage = Storage.withoutSpark();

  public Scratch() {
    try {
      folder = Files.createTempDirectory("tokenjump-").toAbsolutePath();
    } catch (IOException failure) {
      throw new CannotRun("cannot make a temporary folder: " + failure);
    }
  }

  public Path folder() {
    return folder;
  }

  public Path write(String name, Storage.Content<Writer> content) {
    storage.write("file:" + folder.resolve(name), Storage.text(content));
    return folder.resolve(name);
  }

  /** Returns a file under a name that means more in a message than its path. */
  public static ByteSource named(String name, Path file) {
    ByteSource local = new LocalFile(file.toString());
    return new ByteSource() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public long size() throws IOException {
        return local.size();
      }

      @Override
      public InputStream open(long offset) throws IOException {
        return local.open(offset);
      }
    };
  }

  @Override
  public void close() {
    try {
      storage.delete("file:" + folder);
    } catch (CannotRun leftBehind) {
      // What the program has made impossible to remove costs no instance its record.
    }
  }
}
