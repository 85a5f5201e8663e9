package org.tokenjump.check.certificate;

import java.math.BigInteger;
import org.tokenjump.model.Cost;
import org.tokenjump.model.Rule;

/**
 * The checker has confirmed that no plan has a lower cost, if it parks at most so many tokens at
 * once and links at most so many moves.
 */
public record ProvenBound(Cost cost, BigInteger value, int places, int together) {
  /** Whether it holds for all plans that a rule allows. */
  public boolean holdsUnder(Rule rule) {
    return rule.parking() <= places && rule.terms().together() <= together;
  }

  String inWords() {
    return "a bound of "
        + value
        + " on "
        + cost.word()
        + (places == 0 || places == Integer.MAX_VALUE ? "" : " with up to " + places + " parked");
  }
}
