/**
 * Token sliding: rigid and caged tokens, components, and engines of its own. The proofs are in
 * docs/internals/rules.md.
 */
@NullMarked
package org.tokenjump.search.slide;

import org.jspecify.annotations.NullMarked;
