/**
 * Makes and tidies sequences in which tokens wait off the graph; see docs/internals/planning.md.
 */
@NullMarked
package org.tokenjump.search.parking;

import org.jspecify.annotations.NullMarked;
