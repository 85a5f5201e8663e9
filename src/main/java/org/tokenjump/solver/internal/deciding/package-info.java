/**
 * Finds a sequence or a proof that there is none, by the kernel and the engines that the options
 * name.
 */
@NullMarked
package org.tokenjump.solver.internal.deciding;

import org.jspecify.annotations.NullMarked;
