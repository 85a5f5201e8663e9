package org.tokenjump.spark.job;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.tokenjump.io.BadInput;
import org.tokenjump.io.Result;
import org.tokenjump.report.Drawing;
import org.tokenjump.report.HtmlReport;
import org.tokenjump.report.RunSummary;
import org.tokenjump.spark.input.Catalog;
import org.tokenjump.spark.storage.CannotRun;
import org.tokenjump.spark.storage.Manifest;

/**
 * Streams runs into the report, and fetches the few small instances that it draws. No Spark is
 * needed.
 */
public final class ReportJob {
  private static final long LARGEST_DRAWN_FILE = 64 << 10;

  private ReportJob() {}

  public static void write(List<StoredRun> runs, Writer out) throws IOException {
    List<ObjectNode> summaries = new ArrayList<>();
    for (StoredRun run : runs) {
      RunSummary summary = new RunSummary(run.name(), run.finished(), runs.size());
      run.forEachResult(summary::add);
      summaries.add(summary.toJson(draw(run, summary.toDraw())));
    }
    HtmlReport.write(summaries, out);
  }

  /**
   * Results hold no graphs, so these come from the run's inputs, for as long as those are there.
   */
  private static List<ObjectNode> draw(StoredRun run, List<Result> results) {
    Map<String, Result> wanted =
        results.stream()
            .collect(
                Collectors.toMap(
                    Result::id, result -> result, (first, second) -> first, HashMap::new));
    Map<String, ObjectNode> drawings = new TreeMap<>();
    try {
      Catalog.of(run.storage(), Manifest.inputsOf(run.description()), run.path())
          .forEachSmall(
              LARGEST_DRAWN_FILE,
              () -> !wanted.isEmpty(),
              item -> {
                Result result = wanted.remove(item.id());
                if (result != null) {
                  Drawing.of(item.loader(), result)
                      .ifPresent(drawing -> drawings.put(item.id(), drawing));
                }
              });
    } catch (CannotRun | BadInput inputsGone) {
      // The page says so where it has no drawings.
    }
    return List.copyOf(drawings.values());
  }
}
