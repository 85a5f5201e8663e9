/**
 * Solves and replays an instance whose tokens, like its graph, are spread over the cluster. See
 * docs/internals/cluster.md.
 */
@NullMarked
package org.tokenjump.spark.tokens;

import org.jspecify.annotations.NullMarked;
