/**
 * Breadth-first search over configurations as bitsets, on several threads and in a compact table.
 */
@NullMarked
package org.tokenjump.search.bfs;

import org.jspecify.annotations.NullMarked;
