/** Instances and results as the rows of Spark SQL. */
@NullMarked
package org.tokenjump.spark.sql;

import org.jspecify.annotations.NullMarked;
