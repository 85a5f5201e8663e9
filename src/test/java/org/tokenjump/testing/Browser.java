package org.tokenjump.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Headless Chromium on a page that a test has written. Without one, the test is skipped. */
public final class Browser {
  private Browser() {}

  /** Opens the page with the script after its own, and returns what that leaves in the title. */
  public static String titleAfter(Path page, String script) throws Exception {
    Optional<Path> chromium =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(
                folder ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(chromium.isPresent(), "there is no Chromium on the PATH");
    Path copy =
        Files.writeString(
            page.resolveSibling("scripted.html"),
            Files.readString(page) + "<script>" + script + "</script>");
    String dom =
        Shell.run(
            0,
            page.getParent(),
            Map.of(),
            chromium.get(),
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--window-size=1280,900",
            "--user-data-dir="
                + Files.createTempDirectory(Shell.PROJECT.resolve("target"), "chromium"),
            System.getProperty("user.name").equals("root") ? List.of("--no-sandbox") : List.of(),
            "--dump-dom",
            copy.toUri());
    return dom.substring(dom.indexOf("<title>") + 7, dom.indexOf("</title>"));
  }
}
