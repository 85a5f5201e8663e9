/** Internal. The jobs behind solve, kernelize, generate and report. */
@NullMarked
package org.tokenjump.spark.job;

import org.jspecify.annotations.NullMarked;
