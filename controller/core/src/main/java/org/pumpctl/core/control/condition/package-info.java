/** Condition monitoring: wear, leaks, surge and efficiency. */
@NullMarked
package org.pumpctl.core.control.condition;

import org.jspecify.annotations.NullMarked;
