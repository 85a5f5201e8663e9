package org.tokenjump.check.certificate;

import java.util.stream.IntStream;

/**
 * The options of tokens that each stay among their own: the colours of a vertex, or the vertices of
 * a clique.
 */
interface TokenOptions {
  long count();

  int owner(int option);

  IntStream of(int token);

  /** Returns some tokens that include all with an option that conflicts with this one. */
  IntStream rivals(int option);

  /** Returns the options of other tokens that conflict with this one, some perhaps twice. */
  IntStream conflicts(int option);

  /** The two options are of different tokens. */
  boolean conflict(int first, int second);
}
