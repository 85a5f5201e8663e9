package org.tokenjump.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tokenjump.testing.Browser;
import org.tokenjump.testing.Cli;
import org.tokenjump.testing.Shell;

class ComparisonTest extends InBrowser {
  /** Writes a run whose instances have these times. A negative one is not answered. */
  private Path run(String name, int seed, int... millis) throws IOException {
    List<String> ids = List.of("a/x_1", "a/y", "b&c/z");
    return Cli.files(
        dir.resolve(name),
        "_SUCCESS",
        "",
        "run.json",
        """
        {"product":"tokenjump","formatVersion":1,"command":"solve","inputs":[],"options":{"time-limit":"1000ms","seed":%d}}"""
            .formatted(seed),
        "results/part.jsonl",
        IntStream.range(0, ids.size())
            .mapToObj(
                i ->
                    "{\"id\":\"%s\",\"verdict\":\"%s\",\"millis\":%d}\n"
                        .formatted(
                            ids.get(i), millis[i] < 0 ? "UNKNOWN" : "NO", Math.abs(millis[i])))
            .collect(Collectors.joining()));
  }

  @Test
  void settingsAreSummedUpOverSeedsAndSetAgainstEachOther() throws Exception {
    Cli.run(
            "report",
            run("ours-seed-1", 1, 100, 300, -1000),
            run("ours-seed-2", 2, 200, -1000, -1000),
            run("theirs", 1, 900, 600, 30),
            "--out",
            page())
        .exited(0);
    Browser browser = open(page(), DESKTOP);

    // Ours has (150 + 1150 + 2000) / 3, theirs (900 + 600 + 30) / 3, and the best of each (150 +
    // 600 + 30) / 3.
    assertThat(browser.download("#scores-section button", dir).lines())
        .containsExactly(
            "Setting,Seeds,\"Answered, of 3\",Worst seed,Best seed,Proven shortest,Errors,PAR2 (s)",
            "ours,2,1.5,1,2,0,0,1.1",
            "theirs,1,3,3,3,0,0,0.51",
            "virtual best,,3,,,,,0.26");
    assertThat(browser.download("#coverage-section button:last-child", dir))
        .startsWith("\\begin{tabular}{lrrrr}")
        .contains("a & 2 & 1.5 & 2 & 2 \\\\", "b\\&c & 1 & 0 & 1 & 1 \\\\");
    assertThat(browser.texts("#options td"))
        .containsSequence("seed", "1, 2", "1")
        .contains("1000ms");
    assertThat(browser.download("#differences .buttons button", dir).lines().skip(1))
        .containsExactly(
            "a/y,\"NO or UNKNOWN, 1 of 2 answered\",,1150,NO,,600", "b&c/z,UNKNOWN,,2000,NO,,30");
    assertThat(
            browser.value(
                "echarts.getInstanceByDom(byId('scatter')).getOption().series[0].data.map(point => point.value)"))
        .isEqualTo("150,900,1150,600");
    assertThat(browser.download("#scatter-section .controls button", dir))
        .contains("<svg", "theirs (milliseconds)");
  }

  @Test
  void runsOfKernelizeAndOfVerifyHaveAPageToo() throws Exception {
    Cli.records(0, dir.resolve("kernels"), "kernelize", Shell.EXAMPLES);
    Cli.files(dir, "none/no_01.out", "a YES");
    Cli.records(
        1, dir.resolve("checked"), "verify", Shell.EXAMPLES, "--answers", dir.resolve("none"));
    Cli.run("report", dir.resolve("kernels"), dir.resolve("checked"), "--out", page()).exited(0);
    Browser browser =
        open(page(), DESKTOP).await("document.querySelector('#records .tabulator-row')");

    assertThat(browser.texts("#totals th")).contains("step-3", "failed").doesNotContain("YES");
    assertThat(browser.texts("#bounds text")).contains("the paper's bound", "42k");
    assertThat(browser.type("#filter", "no state follows").texts("#records .tabulator-row"))
        .hasSize(1);
  }
}
