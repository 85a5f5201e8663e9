/**
 * The digraph of who waits for whom in a change-over, and the plans and bounds that follow from it.
 * See docs/internals/jobs.md.
 */
@NullMarked
package org.tokenjump.search.waiting;

import org.jspecify.annotations.NullMarked;
