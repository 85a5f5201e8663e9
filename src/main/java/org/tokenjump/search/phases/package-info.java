/**
 * Groups moves into phases, each legal in every order, and searches for fewer; see
 * docs/internals/planning.md.
 */
@NullMarked
package org.tokenjump.search.phases;

import org.jspecify.annotations.NullMarked;
