/** For pumps with a humped curve: finds low-flow surge, and keeps clear of it. */
@NullMarked
package org.pumpctl.core.control.surge;

import org.jspecify.annotations.NullMarked;
