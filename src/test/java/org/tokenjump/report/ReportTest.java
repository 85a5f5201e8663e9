package org.tokenjump.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Planning;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.records.Sizes;
import org.tokenjump.io.text.Json;
import org.tokenjump.model.Verdict;
import org.tokenjump.testing.Browser;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.Shell;

class ReportTest {
  private static final String HOSTILE = "</script><img src=x onerror=window.injected=1><!--";

  /** Uses the page as a reader would, and leaves what it saw in the title. */
  private static final String READER =
      """
      const seen = [];
      const cell = column => document.querySelector(`#records tbody td:nth-child(${column})`).textContent;
      const tokens = () => [...document.querySelectorAll('#labels .token')].map(label => label.textContent).sort().join();
      seen.push('charts=' + document.querySelectorAll('.chart svg').length, 'first=' + cell(3), 'text=' + cell(2).includes('onerror'));
      seen.push('start=' + tokens());
      while (!byId('forward').disabled) byId('forward').click();
      seen.push('end=' + tokens());
      document.querySelectorAll('#records th')[6].click();
      document.querySelectorAll('#records th')[6].click();
      seen.push('largest=' + cell(2));
      byId('filter').value = 'STEP-2';
      byId('filter').dispatchEvent(new Event('input'));
      seen.push('filtered=' + byId('records').tBodies[0].rows.length, 'images=' + document.images.length);
      document.title = seen.join(' ');
      """;

  @TempDir Path dir;

  @Test
  void thePageWorksInABrowserAndKeepsIdsAsText() throws Exception {

    Cli.files(dir, "i.jsonl", Json.object().put("id", HOSTILE) + "\n");
    Cli.records(1, dir.resolve("run"), "solve", Shell.EXAMPLES, dir.resolve("i.jsonl"));
    Path page = dir.resolve("report.html");
    Cli.run("report", dir.resolve("run"), "--out", page).exited(0);
    assertThat(Browser.titleAfter(page, READER))
        .isEqualTo(
            "charts=4 first=ERROR text=true start=1,2,5 end=3,4,5 largest=step3_01 filtered=1 images=0");
  }

  @Test
  void aMillionRecordsMakeASmallPage() throws IOException {
    RunSummary summary = new RunSummary("large", "jump", true, 1);
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 1_000_000; i++) {
      summary.add(
          new Result(
              "i" + i,
              new Decision(
                  Verdict.NO,
                  "",
                  null,
                  null,
                  null,
                  null,
                  null,
                  "",
                  random.nextLong(500),
                  "",
                  "",
                  Planning.NONE),
              "",
              new Sizes(random.nextLong(100_000), null, null, "", List.of()),
              random.nextInt(60_000)));
    }
    StringWriter page = new StringWriter();
    HtmlReport.write(List.of(summary), page);
    JsonNode json =
        Json.MAPPER
            .readTree(
                page.toString()
                    .lines()
                    .filter(line -> line.startsWith("<script id=\"data\""))
                    .findAny()
                    .orElseThrow()
                    .replaceAll("<[^>]*>", ""))
            .path(0);
    assertThat(page.toString().length()).isLessThan(2_000_000);
    assertThat(json.path("verdicts").path("NO").asInt()).isEqualTo(1_000_000);
    assertThat(json.path("rows").path(0).path("millis").asInt()).isEqualTo(59_999);
  }

  @Test
  void aCsvCellNeverBecomesAFormula() {
    StringWriter csv = new StringWriter();
    new ResultsCsv(csv, List.of())
        .add("s", Map.of(), Result.without("=cmd()", Verdict.ERROR, "two\nlines"));
    assertThat(csv.toString()).contains(",'=cmd(),", "\"two\nlines\"");
  }
}
