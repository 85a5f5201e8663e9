/**
 * Internal. Finds the instances in the inputs, and cuts them into units of work that executors
 * read.
 */
@NullMarked
package org.tokenjump.spark.input;

import org.jspecify.annotations.NullMarked;
