/** Estimates what is not measured: the demand, the suction, and the pumps as they really are. */
@NullMarked
package org.pumpctl.control.estimate;

import org.jspecify.annotations.NullMarked;
