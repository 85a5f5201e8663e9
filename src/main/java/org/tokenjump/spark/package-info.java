/**
 * The library for Spark users: solves instances from their own job. Start at {@link
 * org.tokenjump.spark.SparkTokenJump}; the subpackages are internal.
 */
@NullMarked
package org.tokenjump.spark;

import org.jspecify.annotations.NullMarked;
