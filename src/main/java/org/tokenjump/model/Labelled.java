package org.tokenjump.model;

import java.util.Locale;

/** An enum whose constants appear in flags and records, in lower case and with hyphens. */
public interface Labelled {
  String name();

  default String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
