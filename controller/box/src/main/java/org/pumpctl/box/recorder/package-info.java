/** The flight recorder: scans with the settings and the state that they began from. */
@NullMarked
package org.pumpctl.box.recorder;

import org.jspecify.annotations.NullMarked;
