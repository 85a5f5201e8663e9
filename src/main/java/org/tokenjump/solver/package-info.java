/**
 * The library: solves token jumping on a JGraphT graph, without Spark. Start at {@link
 * org.tokenjump.solver.TokenJump}.
 */
@NullMarked
package org.tokenjump.solver;

import org.jspecify.annotations.NullMarked;
