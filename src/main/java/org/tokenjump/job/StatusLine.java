package org.tokenjump.job;

import org.tokenjump.solver.internal.options.Options;

/** One line on the terminal that is rewritten. It is silent where standard error is no terminal. */
public final class StatusLine implements AutoCloseable {
  private static final String ERASE = "\r\033[K";

  private boolean isShown;

  /** A line that is rewritten would garble the log of {@code --verbose}. */
  public StatusLine(Options options) {
    this.isShown = onTerminal() && !options.get(Options.VERBOSE);
  }

  /**
   * submit.sh tests standard error itself. Java can only tell whether there is a console at all.
   */
  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal does not exist in Java 17.
  private static boolean onTerminal() {
    String told = System.getenv("TOKENJUMP_PROGRESS");
    return told == null ? System.console() != null : told.equals("true");
  }

  public synchronized boolean isShown() {
    return isShown;
  }

  public synchronized void show(String text) {
    if (isShown) {
      // A line that wraps could not be rewritten, so the terminal is told to cut it off.
      System.err.print("\033[?7l" + ERASE + text + "\033[?7h");
    }
  }

  @Override
  public synchronized void close() {
    if (isShown) {
      System.err.print(ERASE);
    }
    isShown = false;
  }
}
