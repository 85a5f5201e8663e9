package org.tokenjump.search.sat;

/** What a slice of the search for a model has found. */
public enum Satisfiability {
  SATISFIED,
  REFUTED,
  UNFINISHED
}
