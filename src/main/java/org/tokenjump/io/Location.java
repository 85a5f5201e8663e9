package org.tokenjump.io;

/** A line of a file. The line 0 stands for the file as a whole. */
public record Location(String file, long line) {
  public BadInput fault(String cause) {
    return new BadInput(file, line, cause);
  }

  public String warning(String text) {
    return BadInput.locate(file, line, text);
  }
}
