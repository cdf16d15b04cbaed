/** One file with all that a new card needs, and its way back. */
@NullMarked
package org.pumpctl.cli.backup;

import org.jspecify.annotations.NullMarked;
