package org.tokenjump.kernel;

import org.tokenjump.model.Labelled;

/** The sets of rules that a user can name. */
public enum KernelKind implements Labelled {
  CERTIFIED,
  PAPER,
  NONE
}
