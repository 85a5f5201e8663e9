/** Internal. File formats, on streams; see docs/formats.md. */
@NullMarked
package org.tokenjump.io;

import org.jspecify.annotations.NullMarked;
