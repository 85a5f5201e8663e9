/** Reads and writes Parquet, through the library that Spark comes with. */
@NullMarked
package org.tokenjump.io.parquet;

import org.jspecify.annotations.NullMarked;
