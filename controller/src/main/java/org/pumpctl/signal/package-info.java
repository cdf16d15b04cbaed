/** Small signal-processing blocks that know nothing of pumps. Internal: not an offered API. */
@NullMarked
package org.pumpctl.signal;

import org.jspecify.annotations.NullMarked;
