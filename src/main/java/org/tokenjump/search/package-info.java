/** The engines and the portfolio that interleaves them; see docs/internals/search.md. */
@NullMarked
package org.tokenjump.search;

import org.jspecify.annotations.NullMarked;
