package org.tokenjump.model;

/**
 * Two states of a configuration graph that are furthest apart, among those that reach each other.
 *
 * @param moves their distance, which is the diameter
 * @param ends the two states, which are empty if there is no state at all
 */
public record FarthestPair(int moves, Instance ends, int states, int components) {}
