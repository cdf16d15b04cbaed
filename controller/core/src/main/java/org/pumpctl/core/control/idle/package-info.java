/** For pumps with an unloading valve, which can idle in the place of a stop. */
@NullMarked
package org.pumpctl.core.control.idle;

import org.jspecify.annotations.NullMarked;
