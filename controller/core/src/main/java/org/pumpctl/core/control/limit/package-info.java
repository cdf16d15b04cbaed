/** Limits on speed and on starts that follow from the water. */
@NullMarked
package org.pumpctl.core.control.limit;

import org.jspecify.annotations.NullMarked;
