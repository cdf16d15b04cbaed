/** Small signal-processing blocks that know nothing of pumps. */
@NullMarked
package org.pumpctl.signal;

import org.jspecify.annotations.NullMarked;
