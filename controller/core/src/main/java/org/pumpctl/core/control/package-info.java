/** One step of control: estimate, regulate, stage. It reads no clock and does no I/O. */
@NullMarked
package org.pumpctl.core.control;

import org.jspecify.annotations.NullMarked;
