package org.tokenjump.model;

import java.io.Serializable;

/**
 * What became of an outcome's certificate. Both texts are set if it lacks only some of the bounds.
 *
 * @param stored the name of the certificate's file, or in the library its text
 * @param whyNot the reason why a certificate that was asked for could not be made
 */
public record Certification(String stored, String whyNot) implements Serializable {
  public static final Certification NOT_ASKED = new Certification("", "");
}
