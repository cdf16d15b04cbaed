/** One scan, from frozen inputs to a state. It reads no clock and touches no device. */
@NullMarked
package org.pumpctl.core;

import org.jspecify.annotations.NullMarked;
