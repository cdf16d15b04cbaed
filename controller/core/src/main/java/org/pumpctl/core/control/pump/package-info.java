/** The pumps one by one and as a group: start limits, rotation, idling and surge limits. */
@NullMarked
package org.pumpctl.core.control.pump;

import org.jspecify.annotations.NullMarked;
