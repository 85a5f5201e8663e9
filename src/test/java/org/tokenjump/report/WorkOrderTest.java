package org.tokenjump.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.tokenjump.testing.Browser;
import org.tokenjump.testing.Cli;

/** The page of a plan, used as a planner and a crew would. */
class WorkOrderTest extends InBrowser {
  private static final int PAIRS = 400;
  private static final String ROWS = "#work-list .tabulator-row";

  /**
   * In each pair, station 2i + 1 takes the channel that station 2i leaves. So there are two phases.
   */
  private String solvePairs() throws IOException {
    StringBuilder graph = new StringBuilder("from,to\n");
    StringBuilder plan = new StringBuilder("vertex,start,target,allowed,call,town,lon,lat\n");
    for (int i = 0; i < PAIRS; i++) {
      graph.append(2 * i).append(',').append(2 * i + 1).append('\n');
      plan.append("%d,2,3,2,KA%d,Zürich,%d.5,%d\n".formatted(2 * i, i, i % 20, i / 20))
          .append(
              "%d,1,2,1,KB%d,%s,%d.75,%d\n"
                  .formatted(2 * i + 1, i, i == 7 ? "=1+1" : "<b>Bern</b>", i % 20, i / 20));
    }
    return solveOne(graph.toString(), plan.toString(), "--phases");
  }

  @Test
  void aStationIsFoundByAnyColumnAndSaysWhomItWaitsFor() throws Exception {
    solvePairs();
    Browser browser = open(page(), DESKTOP).type("#find", "zurich");
    assertThat(browser.texts("#found p")).containsExactly("400 vertices found");

    browser.type("#find", "kb17").press("Enter");
    assertThat(browser.texts("#vertex h3, #vertex li"))
        .containsExactly("35 KB17", "phase 2: 1 to 2Waits for 34 KA17 to leave 2 (phase 1).");
    assertThat(browser.texts("#vertex dd")).contains("<b>Bern</b>");
    browser.click("#vertex li div button");
    assertThat(browser.texts("#vertex li"))
        .containsExactly("phase 1: 2 to 3Must be done before 35 KB17 (phase 2).");

    browser.mouse(false, pointOf(35));
    assertThat(browser.texts("#tooltip"))
        .containsExactly("35\nKB17\n<b>Bern</b>\nnow 1, at the end 2");
    assertThat(browser.mouse(true, pointOf(35)).texts("#vertex h3")).containsExactly("35 KB17");
  }

  @Test
  void theWholeListIsPagedFilteredAndDownloadedAsTheCommandPrintsIt() throws Exception {
    String printed = solvePairs();
    Browser browser =
        open(page(), DESKTOP).await("byId('work-count').textContent === '800 of 800 moves'");
    assertThat(browser.download("#work-csv", dir).lines().toList())
        .hasSize(1 + 2 * PAIRS)
        .containsExactlyInAnyOrderElementsOf(printed.lines().toList())
        .anyMatch(line -> line.matches(",net,2,\\d+,15,1,2,false,,14,KB7,'=1\\+1,7.75,0"));
    assertThat(browser.texts("#bars button")).containsExactly("400Phase 1", "400Phase 2");

    browser.click("#bars button:last-child").click("#work-list [data-page=last]");
    assertThat(browser.texts(ROWS + ":last-child .tabulator-cell"))
        .startsWith("2", "799", "1", "2", "KB399")
        .endsWith("798 KA399 (1)");
    assertThat(browser.type("#work-filter", "KB399").texts(ROWS)).hasSize(1);
    assertThat(browser.click(ROWS + " button").texts("#vertex h3")).containsExactly("799 KB399");
  }

  @Test
  void eachPhaseIsPrintedOnSheetsOfItsOwnWithAllItsMoves() throws Exception {
    solvePairs();
    Browser browser = open(page(), DESKTOP);
    String pdf =
        new String(
            Base64.getDecoder().decode(browser.call("Page.printToPDF").path("data").asText()),
            StandardCharsets.ISO_8859_1);
    browser.call("Emulation.setEmulatedMedia", "media", "print");

    assertThat(browser.texts(".sheet h2"))
        .containsExactly("net: phase 1 of 2", "net: phase 2 of 2");
    assertThat(
            browser.value(
                "[...document.querySelectorAll('.sheet')].map(sheet => [sheet.querySelectorAll('tbody tr').length,"
                    + " sheet.querySelector('canvas').checkVisibility(), getComputedStyle(sheet).breakBefore])"))
        .isEqualTo("400,true,page,400,true,page");
    assertThat(browser.value("byId('player').checkVisibility()")).isEqualTo("false");
    assertThat(Pattern.compile("/Type /Page\\b").matcher(pdf).results().count())
        .isBetween(2L * PAIRS / 90, 2L * PAIRS / 30);
  }

  @Test
  void onAPhoneTheMapFillsTheWidthAndAPinchZoomsIt() throws Exception {
    solvePairs();
    Browser browser = open(page(), PHONE).await("document.querySelector('" + ROWS + "')");
    assertThat(
            browser.value(
                "[byId('frame').clientWidth > 340, document.documentElement.scrollWidth]"))
        .isEqualTo("true," + PHONE);

    double before =
        Double.parseDouble(
            browser.value("(byId('frame').scrollIntoView(), player.painted().scale)"));
    for (int spread = 30; spread <= 90; spread += 20) {
      browser.call(
          "Input.dispatchTouchEvent",
          "type",
          spread == 30 ? "touchStart" : "touchMove",
          "touchPoints",
          List.of(
              Map.of("x", 190 - spread, "y", 250, "id", 0),
              Map.of("x", 190 + spread, "y", 250, "id", 1)));
      browser.value("0");
    }
    browser.call("Input.dispatchTouchEvent", "type", "touchEnd", "touchPoints", List.of());
    browser.await("player.painted().scale > " + 2 * before);
  }

  @Test
  void theKeyboardReachesThePhasesAndTheMapAndAReloadKeepsThePlace() throws Exception {
    solvePairs();
    Browser browser = open(page(), DESKTOP);
    tabTo(browser, "#bars button:last-child").press("Enter");
    String[] before =
        tabTo(browser, "#map").value("[player.painted().x, player.painted().scale]").split(",");
    browser.press("+").await("Math.abs(player.painted().scale / " + before[1] + " - 2) < 0.01");
    browser
        .press("ArrowRight")
        .await("(player.painted().x - " + before[0] + ") * player.painted().scale > 70");
    tabTo(browser, "#find").call("Input.insertText", "text", "KA3");
    browser.press("Enter").value("window.isOld = true");

    browser.call("Page.reload");
    Thread.sleep(200);
    browser.await("!window.isOld && document.readyState === 'complete'");
    assertThat(browser.texts("#move, #vertex h3"))
        .containsExactly("After phase 2 of 2, with 400 moves", "6 KA3");

    browser.call(
        "Emulation.setEmulatedMedia",
        "features",
        List.of(Map.of("name", "prefers-color-scheme", "value", "dark")));
    assertThat(browser.value("getComputedStyle(document.body).backgroundColor"))
        .isEqualTo("rgb(16, 21, 27)");
  }

  private static Browser tabTo(Browser browser, String selector) throws Exception {
    for (int presses = 0;
        browser.value("document.activeElement.matches('" + selector + "')").equals("false");
        presses++) {
      assertThat(presses).isLessThan(20);
      browser.press("Tab");
    }
    return browser;
  }

  @Test
  void groupsParkingAndVerticesThatComeOrGoAreListed() throws Exception {
    String graph = "from,to\na,b\nold,fresh\n";
    String plan = "vertex,start,target,allowed\na,1,2,1\nb,2,1,1\nold,1,off,1\nfresh,,1,1\n";
    solveOne(graph, plan, "--open-ends", "--together", 2);
    Browser browser = open(page(), DESKTOP);
    assertThat(browser.texts("#groups li").toString()).containsPattern("Group \\d: (a, b|b, a)\\.");
    assertThat(browser.texts("#new li, #retired li").toString())
        .matches(".fresh, in phase \\d, old, in phase 1.");

    solveOne(graph, plan, "--open-ends", "--phases", "--parking", "least");
    assertThat(open(page(), DESKTOP).texts("#parked li"))
        .singleElement()
        .asString()
        .matches("[ab] is parked from phase 1 to phase 3");
  }

  @Test
  void aPlanThatWasEditedIsNotDrawnAndAMovedFolderCostsOnlyItsOwnMaps() throws Exception {
    String plan = "vertex,start,target,allowed\na,1,2,1\nb,2,3,2\n";
    for (String name : List.of("in/edited", "in/kept", "other/moved")) {
      Cli.files(dir, name + ".csv", "from,to\na,b\n", name + ".plan.csv", plan);
    }
    reportOf(dir.resolve("other"), "--rule", "recolour");
    Cli.files(dir, "in/edited.plan.csv", plan.replace("b,2,3,2", "b,2,1,3"));
    Files.move(dir.resolve("other"), dir.resolve("elsewhere"));

    assertThat(Cli.run("report", dir.resolve("run"), "--out", page()).exited(0).err())
        .contains(
            "edited is not drawn, as its input has changed",
            "moved is not drawn, as its input can no longer be read");
    Browser browser = open(page(), DESKTOP);
    assertThat(browser.texts("#instance option"))
        .singleElement()
        .asString()
        .contains("kept (2 moves)");
    assertThat(browser.texts("#omitted li")).hasSize(2);
    browser.type("#filter", "has changed").click("#records .tabulator-row button");
    assertThat(browser.texts("#summary b")).contains("YES, for an earlier input");
    assertThat(browser.value("byId('player').hidden")).isEqualTo("true");
  }
}
