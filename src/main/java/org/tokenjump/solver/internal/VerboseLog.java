package org.tokenjump.solver.internal;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.tokenjump.model.Text;

/** The log of {@code --verbose}. Nothing else loads SLF4J, so the library runs without it. */
public final class VerboseLog {
  private static final Logger LOG = LoggerFactory.getLogger("org.tokenjump");
  private static final ThreadLocal<String> PREFIX = ThreadLocal.withInitial(() -> "");

  private VerboseLog() {}

  /** Puts the id of an instance before this thread's lines, since tasks log side by side. */
  public static void about(String id) {
    PREFIX.set(Text.printable(id) + ": ");
  }

  /** Starts the logging library, which takes a second that no time limit should count. */
  public static void load() {
    LOG.trace("logging has started");
  }

  public static void info(String line) {
    LOG.info("{}{}", PREFIX.get(), line);
  }
}
