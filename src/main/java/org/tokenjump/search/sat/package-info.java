/** Solvers for Boolean formulas. */
@NullMarked
package org.tokenjump.search.sat;

import org.jspecify.annotations.NullMarked;
