/** Internal. Engines for graphs that split into k cliques, where every token stays in its own. */
@NullMarked
package org.tokenjump.search.cliques;

import org.jspecify.annotations.NullMarked;
