/** Builds a station's real devices from its wiring, and leaves them off however the run ends. */
@NullMarked
package org.pumpctl.box.hardware;

import org.jspecify.annotations.NullMarked;
