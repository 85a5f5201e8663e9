/** Each option is declared once here, and flags, job files and run.json follow from that. */
@NullMarked
package org.tokenjump.solver.internal.options;

import org.jspecify.annotations.NullMarked;
