package org.tokenjump.cli;

import java.io.PrintWriter;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.tokenjump.model.Text;

/** Gathers the warnings of a command, and prints the first few of them, each once. */
final class Warnings implements Consumer<String> {
  private static final int MOST_PRINTED = 10;

  private final Set<String> first = new LinkedHashSet<>();
  private boolean hasMore;

  @Override
  public void accept(String warning) {
    if (first.size() < MOST_PRINTED) {
      first.add(warning);
    }
    hasMore |= !first.contains(warning);
  }

  void print(PrintWriter err) {
    first.forEach(warning -> err.println("warning: " + Text.printable(warning)));
    if (hasMore) {
      err.println("warning: there are more of these");
    }
  }
}
