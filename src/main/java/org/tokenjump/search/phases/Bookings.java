package org.tokenjump.search.phases;

import java.util.List;

/** All constraints on one schedule, as one. */
public record Bookings(List<Constraint> all) implements Constraint {
  @Override
  public int firstPhase(int token) {
    int first = 1;
    for (Constraint constraint : all) {
      first = Math.max(first, constraint.firstPhase(token));
    }
    return first;
  }

  @Override
  public int lastPhase(int token) {
    int last = Integer.MAX_VALUE;
    for (Constraint constraint : all) {
      last = Math.min(last, constraint.lastPhase(token));
    }
    return last;
  }

  @Override
  public int earliest(int token, int notBefore) {
    int phase = notBefore;
    for (int agreed = 0, next = 0; agreed < all.size(); next = (next + 1) % all.size()) {
      int earliest = all.get(next).earliest(token, phase);
      agreed = earliest == phase ? agreed + 1 : 1;
      phase = earliest;
    }
    return phase;
  }

  @Override
  public void book(int token, int phase, int count) {
    for (Constraint constraint : all) {
      constraint.book(token, phase, count);
    }
  }

  @Override
  public List<Crowd> crowdsAmong(int[] tokens) {
    return all.stream().flatMap(constraint -> constraint.crowdsAmong(tokens).stream()).toList();
  }

  /** Whether a token may move in a phase, beside the moves that are booked. */
  boolean admit(int token, int phase) {
    return firstPhase(token) <= phase
        && phase <= lastPhase(token)
        && earliest(token, phase) == phase;
  }
}
