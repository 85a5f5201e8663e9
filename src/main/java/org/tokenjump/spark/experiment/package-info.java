/** Internal. Sweeps of instance sources against solver settings; see docs/experiments.md. */
@NullMarked
package org.tokenjump.spark.experiment;

import org.jspecify.annotations.NullMarked;
