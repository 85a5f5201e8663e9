package org.tokenjump.search.bfs;

/** The states at one distance from one end. Side 0 is the start's, and side 1 the target's. */
record Layer(int side, int depth) {
  Layer next() {
    return new Layer(side, depth + 1);
  }

  Layer previous() {
    return new Layer(side, depth - 1);
  }

  /**
   * Three bits, never all zero. The neighbours of a state lie in its own layer and the two beside
   * it, so the depth modulo 3 tells them apart, and no state needs a parent.
   */
  int label() {
    return side << 2 | (depth % 3 + 1);
  }
}
