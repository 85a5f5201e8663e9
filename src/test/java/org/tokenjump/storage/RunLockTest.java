package org.tokenjump.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunLockTest {
  @Test
  void aMountWithoutLocksIsHeldByALease(@TempDir Path dir) {
    RunLock.Locking none =
        channel -> {
          throw new IOException("No locks available");
        };
    Storage storage = Storage.withoutSpark();
    RunLock lock = RunLock.acquire(storage, "file:" + dir, none);
    assertThatThrownBy(() -> RunLock.acquire(storage, "file:" + dir, none))
        .hasMessageContaining("another run");
    lock.confirm();
    lock.release();
    assertThat(dir).isEmptyDirectory();
  }
}
