package org.tokenjump.spark.batch;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.LongAccumulator;
import org.tokenjump.io.records.Verified;
import org.tokenjump.job.Assignment;
import org.tokenjump.model.Verdict;

/**
 * An accumulator for each verdict and each status of a verification, which Spark's pages and event
 * logs show as tasks finish.
 */
record RecordCounters(Map<String, LongAccumulator> byKind) implements Serializable {
  static RecordCounters of(JavaSparkContext spark) {
    return new RecordCounters(
        Stream.concat(
                Arrays.stream(Verdict.values()).map(Verdict::name),
                Arrays.stream(Verified.Status.values()).map(Verified.Status::label))
            .collect(
                Collectors.toMap(
                    kind -> kind, kind -> spark.sc().longAccumulator("tokenjump " + kind))));
  }

  Assignment.Receipt count(Assignment.Receipt receipt) {
    byKind.forEach(
        (kind, counter) -> {
          if (receipt.tally().count(kind) > 0) {
            counter.add(receipt.tally().count(kind));
          }
        });
    return receipt;
  }
}
