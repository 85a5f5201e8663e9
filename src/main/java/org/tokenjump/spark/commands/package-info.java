/** The commands that need more of Spark than a batch: generate, verify and experiment. */
@NullMarked
package org.tokenjump.spark.commands;

import org.jspecify.annotations.NullMarked;
