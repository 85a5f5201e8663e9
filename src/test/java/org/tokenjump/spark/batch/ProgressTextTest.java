package org.tokenjump.spark.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressTextTest {
  @Test
  void theEstimateLeavesOutWhatAnEarlierDriverDid() {
    ProgressText text = new ProgressText(100);
    text.count(40, "40 YES");
    assertThat(text.at(Duration.ofSeconds(5)))
        .isEqualTo("40 done, 60 remaining: 40 YES; 0:05 elapsed");
    text.count(50, "50 YES");
    assertThat(text.at(Duration.ofMinutes(20))).endsWith("20:00 elapsed, about 1:40:00 left");
  }

  @Test
  void theInstanceThatHasRunLongestIsNamedUntilItEnds() {
    ProgressText text = new ProgressText(2);
    text.beginTask(7, "hard", Duration.ofSeconds(1));
    text.beginTask(3, "later", Duration.ofSeconds(2));
    assertThat(text.at(Duration.ofSeconds(62))).endsWith("longest open: hard (1:01)");
    text.endTask(7);
    assertThat(text.at(Duration.ofSeconds(62))).endsWith("longest open: later (1:00)");
  }
}
