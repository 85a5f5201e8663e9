package org.tokenjump.verify;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.tokenjump.check.certificate.ProvenBound;
import org.tokenjump.io.records.Verified.Basis;
import org.tokenjump.model.Cost;

/** The bounds that the certificate of a record has proven. */
final class CertifiedBounds {
  private final SecondOpinion again;
  private final Findings findings;
  private List<ProvenBound> proven = List.of();

  CertifiedBounds(SecondOpinion again, Findings findings) {
    this.again = again;
    this.findings = findings;
  }

  void note(List<ProvenBound> bounds) {
    proven = bounds;
  }

  /**
   * Confirms a claim if a bound this high is proven for all the plans that the record's bound is
   * about. Returns whether it is.
   */
  boolean confirm(Claim claim, Cost cost, BigInteger value) {
    Optional<ProvenBound> enough =
        proven.stream()
            .filter(
                bound ->
                    bound.cost() == cost
                        && bound.value().compareTo(value) >= 0
                        && bound.holdsUnder(again.ruleFor(cost)))
            .findFirst();
    enough.ifPresent(
        bound ->
            findings.confirm(
                claim, Basis.CERTIFICATE, "the certificate proves a bound of " + bound.value()));
    return enough.isPresent();
  }
}
