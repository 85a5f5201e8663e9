package org.tokenjump.io.instance;

import java.util.Locale;
import org.tokenjump.model.Labelled;

/**
 * The forms in which solvers for independent sets write one. Where several fit a file, the first is
 * taken.
 */
public enum SetFormat implements Labelled {
  MARKS("a 0 or 1 for each vertex"),
  ATOMS("clingo's atoms"),
  COUNTED("a count and then ids"),
  LIST("a list of ids");

  private final String meaning;

  SetFormat(String meaning) {
    this.meaning = meaning;
  }

  @Override
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  String inWords() {
    return meaning + " (--ends-format " + label() + ")";
  }
}
