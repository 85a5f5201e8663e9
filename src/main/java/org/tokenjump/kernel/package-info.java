/**
 * Reduction rules, written against facts that either placement can gather; see
 * docs/internals/kernel.md.
 */
@NullMarked
package org.tokenjump.kernel;

import org.jspecify.annotations.NullMarked;
