package org.tokenjump.testing;

import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.util.Progressable;
import org.apache.spark.TaskContext;

/**
 * Local files under the scheme {@code faulty:}, which counts reads and fails tasks' writes on
 * request.
 */
public final class FaultyFileSystem extends RawLocalFileSystem {
  /** Attempts of tasks with a number below this write their file, and then fail. */
  public static volatile int failingAttempts;

  public static final AtomicInteger FAILURES = new AtomicInteger();
  public static final Map<String, Integer> OPENED = new ConcurrentHashMap<>();

  @Override
  public URI getUri() {
    return URI.create("faulty:///");
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    OPENED.merge(path.getName(), 1, Integer::sum);
    return super.open(path, bufferSize);
  }

  @Override
  public FSDataOutputStream create(
      Path path,
      boolean overwrite,
      int bufferSize,
      short replication,
      long blockSize,
      Progressable progress)
      throws IOException {
    return new FSDataOutputStream(
        super.create(path, overwrite, bufferSize, replication, blockSize, progress), null) {
      @Override
      public void close() throws IOException {
        super.close();
        if (TaskContext.get() != null && TaskContext.get().attemptNumber() < failingAttempts) {
          FAILURES.incrementAndGet();
          throw new IOException("No space left on device");
        }
      }
    };
  }
}
