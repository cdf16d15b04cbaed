/** Pulse mode: pumps start and stop at the ends of a band, by a sensor or by switches. */
@NullMarked
package org.pumpctl.core.control.onoff;

import org.jspecify.annotations.NullMarked;
