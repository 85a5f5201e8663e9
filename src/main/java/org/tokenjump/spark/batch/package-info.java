/**
 * Internal. Runs some work on every instance of a plan, and commits exactly one record for each.
 */
@NullMarked
package org.tokenjump.spark.batch;

import org.jspecify.annotations.NullMarked;
