/** Small signal-processing blocks that know nothing of pumps. */
@NullMarked
package org.pumpctl.core.signal;

import org.jspecify.annotations.NullMarked;
