/** Restatements, which turn the instances of other rules into instances of jumping. */
@NullMarked
package org.tokenjump.rules;

import org.jspecify.annotations.NullMarked;
