/**
 * The planning layer: stages that improve the answer for one task on a shared board. See
 * docs/internals/planning.md.
 */
@NullMarked
package org.tokenjump.solver.internal.planning;

import org.jspecify.annotations.NullMarked;
