/** Speed mode: drives hold a setpoint, and sleep at low demand. */
@NullMarked
package org.pumpctl.core.control.speed;

import org.jspecify.annotations.NullMarked;
