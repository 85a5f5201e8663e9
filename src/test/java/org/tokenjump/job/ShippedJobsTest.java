package org.tokenjump.job;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tokenjump.dataset.Discovery;
import org.tokenjump.storage.Storage;

class ShippedJobsTest {
  @ParameterizedTest
  @ValueSource(strings = {"jobs/kernels.job", "jobs/engines.job"})
  void aShippedJobHasNoMistake(String file) {
    Storage storage = Storage.withoutSpark();
    assertThat(
            JobFile.read(storage, storage.qualify(file), storage.qualify("out"), Discovery.CURRENT)
                .settings())
        .hasSizeGreaterThan(2);
  }
}
