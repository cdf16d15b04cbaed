/** The scan: devices in, control and protection, devices out, and the state that results. */
@NullMarked
package org.pumpctl.runtime;

import org.jspecify.annotations.NullMarked;
