/**
 * Confirms a certificate on the original graph, sharing no code with those who made it. The format
 * and its proofs are in docs/reference/certificates.md.
 */
@NullMarked
package org.tokenjump.check.certificate;

import org.jspecify.annotations.NullMarked;
