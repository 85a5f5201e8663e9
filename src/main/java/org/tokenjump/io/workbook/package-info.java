/** Excel workbooks, read as the tables that a user sees in them. */
@NullMarked
package org.tokenjump.io.workbook;

import org.jspecify.annotations.NullMarked;
