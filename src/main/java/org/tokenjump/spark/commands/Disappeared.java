package org.tokenjump.spark.commands;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.tokenjump.storage.Outbox;
import org.tokenjump.verify.Submissions;

/** Names the instances that only the baselines of a verification have. */
final class Disappeared {
  private static final String FILE = "disappeared.txt";
  private static final int MOST_NAMED = 10;

  private Disappeared() {}

  /** Lists them in a file, and returns a line for the summary if there are any. */
  static List<String> list(JavaRDD<String> submissions, Outbox outbox) {
    List<String> ids =
        submissions
            .map(Submissions::parse)
            .filter(Submissions::hasDisappeared)
            .map(Submissions::id)
            .collect()
            .stream()
            .sorted()
            .toList();
    if (ids.isEmpty()) {
      return List.of();
    }
    outbox.publishText(FILE, text -> text.write(String.join("\n", ids) + "\n"));
    return List.of(
        ids.size()
            + " of the baseline's instances "
            + (ids.size() == 1 ? "has" : "have")
            + " disappeared from the inputs: "
            + String.join(", ", ids.subList(0, Math.min(ids.size(), MOST_NAMED)))
            + (ids.size() > MOST_NAMED ? ", and more in " + FILE : ""));
  }
}
