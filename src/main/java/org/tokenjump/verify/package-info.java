/** Judges what one solver claims about one instance; see docs/guide/verification.md. */
@NullMarked
package org.tokenjump.verify;

import org.jspecify.annotations.NullMarked;
