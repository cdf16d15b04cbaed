/** Estimates what is not measured: the demand, the suction, and the pumps as they really are. */
@NullMarked
package org.pumpctl.core.control.estimate;

import org.jspecify.annotations.NullMarked;
