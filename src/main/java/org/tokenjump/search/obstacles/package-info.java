/** Finds few vertices that are to blame for a NO; see docs/internals/planning.md. */
@NullMarked
package org.tokenjump.search.obstacles;

import org.jspecify.annotations.NullMarked;
