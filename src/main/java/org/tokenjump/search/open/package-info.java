/**
 * Chooses the target of a change-over whose ends are open, and bounds the changes that it needs.
 * See docs/internals/jobs.md.
 */
@NullMarked
package org.tokenjump.search.open;

import org.jspecify.annotations.NullMarked;
