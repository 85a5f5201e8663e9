package org.tokenjump.model;

/**
 * The engines that one of several searches of an instance favours. The foci form a binary tree, so
 * that searches can join one by one: 1 favours none, 2 and 3 each a half of the engines, 4 to 7 a
 * quarter, and so on. No engine is left out, so each search can decide by itself.
 */
public record Focus(int number) {
  public static final Focus NONE = new Focus(1);

  /** The favoured engines together get about so many times the work of the others. */
  private static final int PREFERENCE = 8;

  /** The factor on the share of the engine at this position. */
  public double weightOf(int position) {
    int parts = Integer.highestOneBit(number);
    return parts > 1 && position % parts == number - parts ? PREFERENCE * (parts - 1.0) : 1;
  }
}
