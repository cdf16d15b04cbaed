/** Condition monitoring: wear, leaks, surge and efficiency. */
@NullMarked
package org.pumpctl.control.condition;

import org.jspecify.annotations.NullMarked;
