/** The narrow interfaces behind which every device, real or simulated, stands. */
@NullMarked
package org.pumpctl.hal;

import org.jspecify.annotations.NullMarked;
