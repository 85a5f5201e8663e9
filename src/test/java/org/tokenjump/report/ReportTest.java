package org.tokenjump.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.tokenjump.io.records.Decision;
import org.tokenjump.io.records.Figures;
import org.tokenjump.io.records.Planning;
import org.tokenjump.io.records.Result;
import org.tokenjump.io.records.Sizes;
import org.tokenjump.io.records.Usage;
import org.tokenjump.io.text.Json;
import org.tokenjump.model.Verdict;
import org.tokenjump.testing.Browser;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.Shell;

class ReportTest extends InBrowser {
  private static final String HOSTILE = "</script><img src=x onerror=window.injected=1><!--";

  private static final String ROWS = "#records .tabulator-row";

  @Test
  void thePageWorksInABrowserAndKeepsIdsAsText() throws Exception {

    Cli.files(dir, "i.jsonl", Json.object().put("id", HOSTILE) + "\n");
    Cli.records(1, dir.resolve("run"), "solve", Shell.EXAMPLES, dir.resolve("i.jsonl"));
    Path page = dir.resolve("report.html");
    Cli.run("report", dir.resolve("run"), "--out", page).exited(0);
    Browser browser = open(page, DESKTOP).await("document.querySelector('" + ROWS + "')");
    assertThat(browser.texts(".chart svg")).hasSize(5);
    assertThat(browser.texts(ROWS + ":first-child .tabulator-cell")).startsWith(HOSTILE, "ERROR");
    assertThat(browser.click(ROWS + " button").texts("#summary h3")).containsExactly(HOSTILE);
    assertThat(browser.value("document.images.length")).isEqualTo("0");

    assertThat(browser.type("#filter", "STEP-2").texts(ROWS)).hasSize(1);
    assertThat(
            browser
                .type("#filter", "detour")
                .click(ROWS + " button")
                .value("byId('instance').value"))
        .startsWith("detour_01");
    assertThat(browser.download("#cactus-section .controls button", dir))
        .startsWith("<svg")
        .contains("xmlns=", "answered");
  }

  @Test
  void everyRecordOfAFewThousandIsFoundWithAllThatQualifiesIt() throws Exception {
    List<RunSummary> runs = new ArrayList<>();
    String reason = "a long reason ".repeat(40) + "and its end";
    for (int run = 0; run < 8; run++) {
      runs.add(new RunSummary("run" + run, "jump, least parking", true, 8));
      for (int i = 0; i < 500; i++) {
        Planning planning = new Planning(5L, 5L, null, 3L, 1L, Figures.NONE, null, null);
        Decision yes =
            new Decision(
                Verdict.YES,
                "",
                null,
                null,
                BigInteger.TEN.pow(20),
                BigInteger.TEN,
                false,
                "",
                null,
                "",
                "",
                planning);
        runs.get(run)
            .add(
                i < 3
                    ? Result.without("open" + i, Verdict.UNKNOWN, reason)
                    : new Result(
                        "i" + i,
                        yes,
                        "",
                        Sizes.UNKNOWN.warning(List.of("a doubt")),
                        i,
                        Usage.UNKNOWN));
      }
    }
    try (Writer out = Files.newBufferedWriter(page())) {
      HtmlReport.write(runs, new Comparison(), out);
    }
    Browser browser =
        open(page(), DESKTOP).await("byId('records').textContent.includes('of 4000 rows')");

    assertThat(browser.type("#filter", "unknown").texts(ROWS))
        .hasSize(24)
        .allMatch(row -> row.endsWith(reason));
    browser.type("#filter", "run7 i250").click(ROWS + " button");
    assertThat(browser.texts("#summary .figures > div, #summary li"))
        .containsExactly(
            "Verdict YESasked: jump, least parking",
            "Moves 100,000,000,000,000,000,000not proven least; at least 10",
            "Phases 5proven least",
            "Parked at once 3not proven least; at least 1",
            "Warning: a doubt");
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
              random.nextInt(60_000),
              Usage.UNKNOWN));
    }
    StringWriter page = new StringWriter();
    HtmlReport.write(List.of(summary), new Comparison(), page);
    JsonNode json = firstRunIn(page.toString());

    assertThat(page.toString().length()).isLessThan(2_500_000);
    assertThat(json.path("verdicts").path("NO").asInt()).isEqualTo(1_000_000);
    assertThat(json.path("rows").path(0).path(RecordRow.fields().indexOf("millis")).asInt())
        .isEqualTo(59_999);
  }

  @Test
  void aCsvCellNeverBecomesAFormula() {
    StringWriter csv = new StringWriter();
    new ResultsCsv(csv, List.of())
        .add("s", Map.of(), Result.without("=cmd()", Verdict.ERROR, "two\nlines"));
    assertThat(csv.toString()).contains(",'=cmd(),", "\"two\nlines\"");
  }
}
