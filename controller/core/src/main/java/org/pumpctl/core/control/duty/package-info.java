/** Duties that only some stations have, each a strategy or a limiter of its own. */
@NullMarked
package org.pumpctl.core.control.duty;

import org.jspecify.annotations.NullMarked;
