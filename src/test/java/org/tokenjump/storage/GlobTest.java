package org.tokenjump.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tokenjump.testing.Cli;

class GlobTest {
  private final Storage storage = Storage.withoutSpark();

  @Test
  void bracketsInAFolderThatExistsAreNoPattern(@TempDir Path dir) throws IOException {
    Cli.files(dir, "runs[1]/a.col", "", "runs[1]/b.dat", "", "runs1/c.col", "");
    assertThat(Glob.of(storage, storage.qualify(dir + "/runs[1]/*.col")).matches())
        .extracting(SourceFile::name)
        .containsExactly("a.col");
    assertThatThrownBy(() -> Glob.of(storage, storage.qualify(dir + "/*.g6")))
        .hasMessageContaining("there is no input");
  }

  @Test
  void aRecordNamesOnlyFilesInsideItsRun() {
    assertThat(Stream.of("moves/a..b.gz", "certificates/a.cert")).allMatch(RunFolder::holds);
    assertThat(Stream.of("", "/a", "../a", "moves/../../a", "moves/.."))
        .noneMatch(RunFolder::holds);
  }
}
