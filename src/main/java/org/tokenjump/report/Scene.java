package org.tokenjump.report;

/**
 * All that the map of a record is drawn from. Its instance must be at hand.
 *
 * @param frozen for a NO without an obstacle, the positions of tokens that cannot get away
 * @param fenced likewise, the positions that a fence or a like argument is about
 */
public record Scene(Solved solved, int[] frozen, int[] fenced) {}
