package org.tokenjump.check;

/**
 * A set of positions, with one bit for each. Unlike a BitSet, it removes a member in constant time.
 */
final class PositionSet {
  private final long[] words;

  PositionSet(int positions) {
    this.words = new long[positions / Long.SIZE + 1];
  }

  boolean has(int position) {
    return (words[position >>> 6] & 1L << position) != 0;
  }

  void add(int position) {
    words[position >>> 6] |= 1L << position;
  }

  void remove(int position) {
    words[position >>> 6] &= ~(1L << position);
  }
}
