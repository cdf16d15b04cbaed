/** Threads and rate limits for all that serves the scan. */
@NullMarked
package org.pumpctl.box.support;

import org.jspecify.annotations.NullMarked;
