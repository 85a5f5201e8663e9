package org.tokenjump.model;

import it.unimi.dsi.fastutil.HashCommon;

/** Seeds for searches that run beside one with the user's. */
public final class Seeds {
  private Seeds() {}

  /** It is far from the given seed, since engines count on from theirs. */
  public static long ofOtherThread(long seed, int number) {
    return seed + HashCommon.murmurHash3((long) number);
  }
}
