package org.tokenjump.job;

import java.time.Duration;
import java.util.Objects;
import java.util.function.Supplier;
import org.tokenjump.solver.internal.options.Options;

/**
 * One line on the terminal that is rewritten. Where standard error is no terminal, it is silent or
 * goes there now and then.
 */
public final class StatusLine implements AutoCloseable {
  private static final String ERASE = "\r\033[K";

  /** The pause between two lines of a log doubles from the first to the longest. */
  private static final Duration FIRST_PAUSE = Duration.ofSeconds(10);

  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(5);

  private boolean isShown;
  private boolean isLogged;
  private boolean isOnScreen;
  private Duration nextInLog = FIRST_PAUSE;

  /**
   * submit.sh tests standard error itself, while Java can only tell whether there is a console at
   * all. A line that is rewritten would garble the log of {@code --verbose}.
   */
  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal does not exist in Java 17.
  public StatusLine(Options options) {
    String told =
        Objects.requireNonNullElseGet(
            System.getenv("TOKENJUMP_PROGRESS"), () -> System.console() == null ? "log" : "true");
    this.isShown = told.equals("true") && !options.get(Options.VERBOSE);
    this.isLogged = !isShown && told.matches("true|log");
  }

  public synchronized boolean isShown() {
    return isShown;
  }

  public synchronized void show(String text) {
    if (isShown) {
      // A line that wraps could not be rewritten, so the terminal is told to cut it off.
      System.err.print("\033[?7l" + ERASE + text + "\033[?7h");
      isOnScreen = true;
    }
  }

  public synchronized void showOrLog(Supplier<String> text, Duration elapsed) {
    if (isShown) {
      show(text.get());
    } else if (isLogged && elapsed.compareTo(nextInLog) >= 0) {
      System.err.println("progress: " + text.get());
      nextInLog = elapsed.plus(elapsed.compareTo(LONGEST_PAUSE) < 0 ? elapsed : LONGEST_PAUSE);
    }
  }

  @Override
  public synchronized void close() {
    if (isOnScreen) {
      System.err.print(ERASE);
    }
    isOnScreen = false;
    isShown = false;
    isLogged = false;
  }
}
