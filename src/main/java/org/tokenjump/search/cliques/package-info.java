/**
 * Engines for instances whose tokens each stay in a clique of their own. See
 * docs/internals/recolouring.md.
 */
@NullMarked
package org.tokenjump.search.cliques;

import org.jspecify.annotations.NullMarked;
