/**
 * Search in the regions where the two ends differ, at a cost that depends on those regions alone.
 */
@NullMarked
package org.tokenjump.search.local;

import org.jspecify.annotations.NullMarked;
