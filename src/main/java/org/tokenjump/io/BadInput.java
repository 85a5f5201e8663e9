package org.tokenjump.io;

import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.tokenjump.model.Text;

/** A fault in a file. Its message names the file, the line where there is one, and the cause. */
public final class BadInput extends RuntimeException {

  private final String file;
  private final long line;
  private final String fault;

  /** A line of 0 stands for the file as a whole. */
  public BadInput(String file, long line, String fault) {
    super(locate(file, line, fault), null, false, false);
    this.file = file;
    this.line = line;
    this.fault = Text.printable(fault);
  }

  public static BadInput unreadable(String file, long line, IOException cause) {
    if (cause instanceof FileNotFoundException || cause instanceof NoSuchFileException) {
      return new BadInput(file, 0, "the file is missing, or may not be read");
    }
    return new BadInput(
        file,
        line,
        cause instanceof EOFException
            ? "the compressed file is cut short"
            : "cannot be read: " + cause.getMessage());
  }

  /**
   * What the failure of a library means, if that reports damage by any exception. Ours, from the
   * storage beneath it or from a limit, must come through.
   */
  public static RuntimeException meaningOf(Throwable failure, Supplier<BadInput> damage) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof RuntimeException ours
          && (ours instanceof CancellationException
              || ours.getClass().getName().startsWith("org.tokenjump."))) {
        return ours;
      }
    }
    return damage.get();
  }

  public static String locate(String file, long line, String text) {
    return file + (line > 0 ? ":" + line : "") + ": " + Text.printable(text);
  }

  /** The same fault, found by a reader that began after so many lines of the file. */
  public BadInput after(long earlierLines) {
    return new BadInput(file, line == 0 ? 0 : line + earlierLines, fault);
  }

  public long line() {
    return line;
  }

  public String fault() {
    return fault;
  }

  public String message() {
    return locate(file, line, fault);
  }
}
