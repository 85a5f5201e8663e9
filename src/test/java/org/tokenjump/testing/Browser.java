package org.tokenjump.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.FileFilter;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.tokenjump.io.text.Json;

/**
 * Headless Chromium on a page that a test has written, driven through its DevTools protocol on
 * loopback. Keys, clicks, touches and printing are the browser's own. Without a Chromium the test
 * is skipped.
 *
 * <p>Selenium or Playwright would be fetched by every user's first build, and the few calls here do
 * not pay for that.
 */
public final class Browser implements AutoCloseable {
  private static final Map<String, Integer> KEY_CODES =
      Map.of("Enter", 13, "Tab", 9, "ArrowRight", 39, "+", 187);

  private final Shell process;
  private final WebSocket socket;
  private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
  private final List<String> faults = new ArrayList<>();
  private int calls;
  private String session;

  public Browser() throws Exception {
    Optional<Path> chromium =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(
                folder ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(chromium.isPresent(), "there is no Chromium on the PATH");
    Path profile = Files.createTempDirectory(Shell.PROJECT.resolve("target"), "chromium");
    process =
        Shell.start(
            profile,
            Map.of(),
            chromium.get(),
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--remote-debugging-port=0",
            "--user-data-dir=" + profile,
            System.getProperty("user.name").equals("root") ? List.of("--no-sandbox") : List.of(),
            "about:blank");
    Path port = profile.resolve("DevToolsActivePort");
    process.await(() -> Files.exists(port) && Files.readAllLines(port).size() == 2);
    socket =
        HttpClient.newHttpClient()
            .newWebSocketBuilder()
            .buildAsync(
                URI.create("ws://127.0.0.1:" + String.join("", Files.readAllLines(port))),
                new Inbox())
            .join();
  }

  private final class Inbox implements WebSocket.Listener {
    private final StringBuilder pending = new StringBuilder();

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
      pending.append(text);
      if (last) {
        messages.add(pending.toString());
        pending.setLength(0);
      }
      from.request(1);
      return null;
    }
  }

  /** Opens a page in a new tab of this width. A narrow one is a phone's. */
  public Browser open(Path page, int width) throws Exception {
    session = null;
    String tab = call("Target.createTarget", "url", "about:blank").path("targetId").asText();
    session =
        call("Target.attachToTarget", "targetId", tab, "flatten", true).path("sessionId").asText();
    call("Runtime.enable");
    call("Log.enable");
    call(
        "Emulation.setDeviceMetricsOverride",
        "width",
        width,
        "height",
        1000,
        "deviceScaleFactor",
        1,
        "mobile",
        width < 500);
    call("Emulation.setTouchEmulationEnabled", "enabled", width < 500);
    call("Page.navigate", "url", page.toUri().toString());
    return await("document.readyState === 'complete' && typeof player === 'object'");
  }

  /** Calls a method of the protocol, with names and values in turn. */
  public JsonNode call(String method, Object... parameters) throws Exception {
    ObjectNode request = Json.object().put("id", ++calls).put("method", method);
    if (session != null) {
      request.put("sessionId", session);
    }
    ObjectNode named = request.putObject("params");
    for (int i = 0; i < parameters.length; i += 2) {
      named.putPOJO((String) parameters[i], parameters[i + 1]);
    }
    socket.sendText(request.toString(), true).join();
    while (true) {
      JsonNode message =
          Json.MAPPER.readTree(Objects.requireNonNull(messages.poll(2, TimeUnit.MINUTES), method));
      if (message.path("method").asText().matches("Runtime.exceptionThrown|Log.entryAdded")
          && !message.at("/params/entry/level").asText().matches("verbose|info|warning")) {
        faults.add(message.toString());
      }
      if (message.path("id").asInt() == calls) {
        assertThat(message.has("error") || message.path("result").has("exceptionDetails"))
            .as(message.toString())
            .isFalse();
        return message.path("result");
      }
    }
  }

  /**
   * Returns the value of an expression as text, once the page has drawn what it had to. The page
   * must have had no error.
   */
  public String value(String expression) throws Exception {
    String text =
        call(
                "Runtime.evaluate",
                "awaitPromise",
                true,
                "expression",
                "new Promise(done => requestAnimationFrame(() => setTimeout(done))).then(() => "
                    + expression
                    + ").then(String)")
            .path("result")
            .path("value")
            .asText();
    assertThat(faults).isEmpty();
    return text;
  }

  public Browser await(String condition) throws Exception {
    for (int i = 0; !value("Boolean(" + condition + ")").equals("true"); i++) {
      assertThat(i).as(condition).isLessThan(600);
    }
    return this;
  }

  /** Returns the texts of all elements that a selector finds. */
  public List<String> texts(String selector) throws Exception {
    return Json.listOf(
        Json.MAPPER.readTree(
            value(
                "JSON.stringify([...document.querySelectorAll(`"
                    + selector
                    + "`)].map(own => own.textContent))")),
        JsonNode::asText);
  }

  public Browser click(String selector) throws Exception {
    await("document.querySelector(`" + selector + "`)");
    return mouse(
        true,
        "(own => { own.scrollIntoView({ block: 'center', inline: 'center' }); const box = own.getBoundingClientRect();"
            + " return [box.x + box.width / 2, box.y + box.height / 2]; })(document.querySelector(`"
            + selector
            + "`))");
  }

  /** Moves the mouse to the x and the y that an expression gives, and perhaps clicks there. */
  public Browser mouse(boolean clicks, String point) throws Exception {
    String[] at = value(point).split(",");
    for (String type :
        clicks ? List.of("mouseMoved", "mousePressed", "mouseReleased") : List.of("mouseMoved")) {
      call(
          "Input.dispatchMouseEvent",
          "type",
          type,
          "x",
          Double.valueOf(at[0]),
          "y",
          Double.valueOf(at[1]),
          "button",
          type.equals("mouseMoved") ? "none" : "left",
          "clickCount",
          1);
    }
    return this;
  }

  /** Replaces the text of a field. */
  public Browser type(String selector, String text) throws Exception {
    click(selector).value("document.activeElement.select()");
    call("Input.insertText", "text", text);
    return this;
  }

  public Browser press(String key) throws Exception {
    for (String type : List.of("keyDown", "keyUp")) {
      call(
          "Input.dispatchKeyEvent",
          "type",
          type,
          "key",
          key,
          "windowsVirtualKeyCode",
          KEY_CODES.get(key),
          "text",
          key.equals("Enter") ? "\r" : "");
    }
    return this;
  }

  /** Clicks a button, and returns the text of the file that it downloads. */
  public String download(String selector, Path folder) throws Exception {
    Path own = Files.createTempDirectory(folder, "download");
    call("Page.setDownloadBehavior", "behavior", "allow", "downloadPath", own.toString());
    click(selector);
    FileFilter isWhole = file -> file.getName().matches(".*\\.(csv|tex|svg)") && file.length() > 0;
    process.await(() -> own.toFile().listFiles(isWhole).length == 1);
    return Files.readString(own.toFile().listFiles(isWhole)[0].toPath());
  }

  @Override
  public void close() throws IOException {
    socket.abort();
    process.close();
  }
}
