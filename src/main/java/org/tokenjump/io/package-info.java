/** File formats on streams, and what their readers share; see docs/reference/instances.md. */
@NullMarked
package org.tokenjump.io;

import org.jspecify.annotations.NullMarked;
