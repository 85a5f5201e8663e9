package org.tokenjump.model;

/** The verdict of a record. */
public enum Verdict {
  YES,
  NO,
  UNKNOWN,
  ERROR
}
