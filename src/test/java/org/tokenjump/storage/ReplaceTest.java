package org.tokenjump.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tokenjump.model.LimitReached;

class ReplaceTest {
  @TempDir Path dir;

  @Test
  void aFailedWriteLeavesTheFileThatWasThereAndALinkStaysOne() throws IOException {
    Path file = Files.writeString(dir.resolve("table.csv"), "old");
    Path link = Files.createSymbolicLink(dir.resolve("link.csv"), file);
    Storage storage = Storage.withoutSpark();
    String path = storage.qualify(link.toString());
    assertThatThrownBy(
            () ->
                storage.replace(
                    path,
                    out -> {
                      out.write(new byte[1 << 20]);
                      throw new LimitReached("test");
                    }))
        .hasMessage("test");
    assertThat(file).hasContent("old");
    storage.replace(path, Storage.text(out -> out.write("new")));
    assertThat(file).hasContent("new");
    assertThat(dir.toFile().list()).containsExactlyInAnyOrder("table.csv", "link.csv");
    assertThat(link).isSymbolicLink();
  }
}
