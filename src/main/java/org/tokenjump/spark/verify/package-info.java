/** Internal. Checks results and other solvers' answers; see docs/verification.md. */
@NullMarked
package org.tokenjump.spark.verify;

import org.jspecify.annotations.NullMarked;
